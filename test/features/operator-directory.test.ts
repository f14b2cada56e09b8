import { createOrganization, createUser } from '../support/fixtures.ts';
import { signIn } from '../support/oauth.ts';
import { createRole } from '../support/team-operations.ts';
import { createOperator, outcomeOf, TEMPLATE_ROLES, useOperators } from './operator-fixtures.ts';

const { app, operators } = useOperators();

const FIND = `query ($search: String) {
  allOrganizations(search: $search) { nodes { id } }
  allUsers(search: $search) { nodes { id } }
}`;
const SUSPEND = `mutation ($id: ID!) { suspendUser(id: $id) { suspendedAt } }`;
const REINSTATE = `mutation ($id: ID!) { reinstateUser(id: $id) { suspendedAt } }`;
const SET_OPERATOR = `mutation ($id: ID!, $to: Boolean!) { setOperator(id: $id, isOperator: $to) { id } }`;
const MEMBERS = '{ organization { members { totalCount } } }';

let team;

beforeAll(async () => {
  team = await createOrganization(app);
});

describe.each(operators)('a $kind operator', (operator) => {
  async function find(search) {
    const { allOrganizations, allUsers } = await operator.api.request(FIND, { search });
    return [...allOrganizations.nodes, ...allUsers.nodes].map(({ id }) => id);
  }

  test('finds organizations and users by id or by a part of their text', async () => {
    const { id, slug, name, owner } = team;
    for (const search of [id, slug.slice(2), name.toUpperCase()]) {
      expect(await find(search)).toEqual([id]);
    }
    expect(await find(owner.id)).toEqual([owner.id]);
    expect(await find(owner.email)).toEqual([id, owner.id]);
    expect(await find('%')).toEqual([]);
  });

  test("finds an organization, but cannot read what needs that organization's token", async () => {
    const query = `{ allOrganizations(search: "${team.id}") { nodes { members { totalCount } } } }`;
    expect(await outcomeOf(operator.api, query)).toBe('FORBIDDEN');
  });

  test('suspends a user, whose sign-ins stay ended when they are reinstated', async () => {
    const { id, owner } = await createOrganization(app);
    const suspended = await operator.audited('user.suspended', SUSPEND, { id: owner.id });
    expect(suspended.suspendedAt).toEqual(expect.any(String));
    expect(await outcomeOf(owner.api, MEMBERS)).toBe('UNAUTHENTICATED');
    await expect(signIn(app, owner)).rejects.toThrow('This account is suspended.');

    await operator.audited('user.reinstated', REINSTATE, { id: owner.id });
    expect((await owner.session.refresh()).body.error).toBe('invalid_grant');
    const api = await (await signIn(app, owner)).organization(id);
    expect(await outcomeOf(api, MEMBERS)).toBe('OK');
  });

  test("takes and gives a user's operator flag, for the token that they have", async () => {
    const { id, api } = await createOperator(app, 'user');
    await operator.audited('user.updated', SET_OPERATOR, { id, to: false });
    expect(await outcomeOf(api, TEMPLATE_ROLES)).toBe('FORBIDDEN');
    await operator.audited('user.updated', SET_OPERATOR, { id, to: true });
    expect(await outcomeOf(api, TEMPLATE_ROLES)).toBe('OK');
  });

  test("reads the platform's newest events, without those of organizations", async () => {
    const { id } = await createUser(app);
    await operator.api.request(SUSPEND, { id });
    await createRole(team.owner.api, []);
    const { platformAuditLog } = await operator.api.request(
      '{ platformAuditLog(first: 1) { nodes { action targetId changes } } }',
    );
    expect(platformAuditLog.nodes).toEqual([
      { action: 'user.suspended', targetId: id, changes: { suspendedAt: expect.any(String) } },
    ]);
  });
});
