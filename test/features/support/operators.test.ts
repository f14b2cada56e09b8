import { createOrganization, createUser } from '../../support/fixtures.ts';
import { useOperators } from '../operator-fixtures.ts';

const { app, operators } = useOperators();

const GRANT = `mutation ($input: GrantSupportAccessInput!) { grantSupportAccess(input: $input) { id } }`;
const REVOKE = `mutation ($id: ID!) { revokeSupportAccess(id: $id) { id } }`;

describe.each(operators)('a $kind operator', (operator) => {
  test("grants and revokes support access, in the customer's audit log", async () => {
    const team = await createOrganization(app);
    const input = {
      organizationId: team.id,
      userId: (await createUser(app)).id,
      roleIds: [team.roleIds.member],
      reason: 'A ticket',
      expiresAt: new Date(Date.now() + 60_000).toISOString(),
    };
    const { id } = await operator.audited('support_access.granted', GRANT, { input }, team.id);
    await operator.audited('support_access.revoked', REVOKE, { id }, team.id);
    const listed = await operator.api.request(
      '{ supportAccess(first: 1) { nodes { id revokedAt } } }',
    );
    expect(listed.supportAccess.nodes).toEqual([{ id, revokedAt: expect.any(String) }]);
  });
});
