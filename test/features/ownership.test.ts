import { invitationStatus } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import * as team from '../support/team-operations.ts';

const app = useApp();

const TRANSFER =
  'mutation ($memberId: ID!) { transferOwnership(memberId: $memberId) { id roles { name } } }';
const NO_OWNER = { code: 'FORBIDDEN', message: 'Only an owner can transfer the ownership.' };

const rolesOf = async ({ api }) =>
  (
    await api.request('{ organization { viewerMember { roles { name } } } }')
  ).organization.viewerMember.roles
    .map(({ name }) => name)
    .sort();
const eventsOf = async ({ id }) =>
  app.sql(
    `SELECT target_id FROM audit_events WHERE organization_id = $1 AND action = 'member.roles_changed' ORDER BY sequence`,
    [id],
  );

test('the member becomes an owner and the caller an admin, and their other roles stay', async () => {
  const org = await createOrganization(app, { owner: ['owner', 'billing'], ada: ['member'] });
  const { owner, ada, roleIds } = org;
  const [asOwner, asMember] = [
    await team.invite(owner.api, [roleIds.owner]),
    await team.invite(owner.api, [roleIds.member]),
  ];
  expect(await owner.api.request(TRANSFER, { memberId: ada.memberId })).toEqual({
    transferOwnership: { id: ada.memberId, roles: [{ name: 'owner' }] },
  });
  expect(await rolesOf(owner)).toEqual(['admin', 'billing']);
  expect(await eventsOf(org)).toEqual([{ target_id: ada.memberId }, { target_id: owner.memberId }]);
  expect([await invitationStatus(app, asOwner), await invitationStatus(app, asMember)]).toEqual([
    'REVOKED',
    'PENDING',
  ]);
  expect(await owner.api.refusal(TRANSFER, { memberId: owner.memberId })).toMatchObject(NO_OWNER);
});

test('to oneself, it changes nothing', async () => {
  const org = await createOrganization(app, { other: ['owner'] });
  await org.owner.api.request(TRANSFER, { memberId: org.owner.memberId.toUpperCase() });
  expect([await rolesOf(org.owner), await eventsOf(org)]).toEqual([['owner'], []]);
});

test('neither an admin nor a machine with the owner role can, nor a narrowed token', async () => {
  const org = await createOrganization(app, { admin: ['admin'] });
  const variables = { memberId: org.admin.memberId };
  const job = await team.asClient(
    app,
    await team.createClient(org.owner.api, [org.roleIds.owner]),
    org,
  );
  expect(await org.admin.api.refusal(TRANSFER, variables)).toMatchObject(NO_OWNER);
  expect(await job.refusal(TRANSFER, variables)).toMatchObject(NO_OWNER);
  const narrow = await org.owner.session.organization(org.id, 'manage:members');
  expect(await narrow.refusal(TRANSFER, variables)).toMatchObject({
    code: 'FORBIDDEN',
    requiredScopes: expect.arrayContaining(['delete:organization']),
  });
  expect(await eventsOf(org)).toEqual([]);
});

test('of two transfers at once, one wins', async () => {
  const { owner, ada, bob } = await createOrganization(app, { ada: [], bob: [] });
  await Promise.all([ada, bob].map(({ memberId }) => owner.api.attempt(TRANSFER, { memberId })));
  expect([...(await rolesOf(ada)), ...(await rolesOf(bob))]).toEqual(['owner']);
});

test('without an admin role in the template, it is refused', async () => {
  const { owner, ada, roleIds } = await createOrganization(app, { ada: [] });
  await app.sql('DELETE FROM roles WHERE id = $1', [roleIds.admin]);
  expect(await owner.api.refusal(TRANSFER, { memberId: ada.memberId })).toMatchObject({
    code: 'CONFLICT',
    message: expect.stringContaining('admin role'),
  });
});
