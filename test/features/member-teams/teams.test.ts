import { decodeJwt } from 'jose';
import { useApp } from '../../support/app.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { signIn } from '../../support/oauth.ts';

const app = useApp();

const CREATE = `mutation ($input: CreateTeamInput!) { createTeam(input: $input) { id } }`;
const UPDATE = `mutation ($id: ID!, $input: UpdateTeamInput!) {
  updateTeam(id: $id, input: $input) { name description roles { name } }
}`;
const DELETE = `mutation ($id: ID!) { deleteTeam(id: $id) }`;
const ADD = `mutation ($id: ID!, $ids: [ID!]!) { addTeamMembers(teamId: $id, memberIds: $ids) { members { totalCount } } }`;
const REMOVE = `mutation ($id: ID!, $ids: [ID!]!) { removeTeamMembers(teamId: $id, memberIds: $ids) { members { totalCount } } }`;
const SET_ROLES = `mutation ($id: ID!, $ids: [ID!]!) { setMemberRoles(memberId: $id, roleIds: $ids) { id } }`;
const BILLING = '{ organization { billingEmail } }';

const people = () => createOrganization(app, { ada: ['member'], admin: ['admin'] });
const createTeam = async (api, input) =>
  (await api.request(CREATE, { input: { name: 'Finance', ...input } })).createTeam.id;

test('a team is made, renamed, searched, filled and deleted, each with one event', async () => {
  const { owner, ada, roleIds } = await people();
  const id = await createTeam(owner.api, { description: 'Pays' });
  await createTeam(owner.api, { name: 'Legal' });
  const input = { name: 'Büro', description: null, roleIds: [roleIds.billing] };
  for (let round = 0; round < 2; round += 1) {
    expect((await owner.api.request(UPDATE, { id, input })).updateTeam).toEqual({
      name: 'Büro',
      description: null,
      roles: [{ name: 'billing' }],
    });
    const added = await owner.api.request(ADD, {
      id,
      ids: [ada.memberId, ada.memberId.toUpperCase()],
    });
    expect(added.addTeamMembers.members.totalCount).toBe(1);
  }
  const { organization } = await ada.api.request(`{ organization {
    teams(search: "buro") { totalCount nodes { members { nodes { user { id } roles { name } teams { name } } } } }
  } }`);
  const member = { user: { id: ada.id }, roles: [{ name: 'member' }], teams: [{ name: 'Büro' }] };
  expect(organization.teams).toEqual({ totalCount: 1, nodes: [{ members: { nodes: [member] } }] });

  for (let round = 0; round < 2; round += 1)
    await owner.api.request(REMOVE, { id, ids: [ada.memberId] });
  await owner.api.request(DELETE, { id });
  const events = await app.sql(
    'SELECT action FROM audit_events WHERE target_id = $1 ORDER BY sequence',
    [id],
  );
  expect(events.map(({ action }) => action)).toEqual([
    'team.created',
    'team.updated',
    'team.member_added',
    'team.member_removed',
    'team.deleted',
  ]);
});

test('a name is taken also by a look-alike, and free again after a rename', async () => {
  const { owner } = await people();
  const id = await createTeam(owner.api, { name: 'Ärzte' });
  for (const name of ['ärzte', 'Är\u200bzte']) {
    expect(await owner.api.refusal(CREATE, { input: { name } })).toMatchObject({
      code: 'CONFLICT',
      field: 'name',
    });
  }
  await owner.api.request(UPDATE, { id, input: { name: 'Doctors' } });
  await createTeam(owner.api, { name: 'Ärzte' });
  expect(await owner.api.refusal(UPDATE, { id, input: { name: 'ÄRZTE' } })).toMatchObject({
    code: 'CONFLICT',
  });
});

test.each([
  ['leaving it', (id, { ada }) => [REMOVE, { id, ids: [ada.memberId] }]],
  ['its losing the role', (id) => [UPDATE, { id, input: { roleIds: [] } }]],
  ['its deletion', (id) => [DELETE, { id }]],
])("a member holds their team's roles, until the request after %s", async (_way, change) => {
  const organization = await people();
  const { owner, ada, roleIds } = organization;
  const id = await createTeam(owner.api, { roleIds: [roleIds.billing], memberIds: [ada.memberId] });
  expect(await ada.api.refusal(BILLING)).toMatchObject({ reason: 'STALE_TOKEN' });
  const api = await ada.session.organization(organization.id);
  await api.request(BILLING);
  await owner.api.request(...change(id, organization));
  expect(await api.refusal(BILLING)).toMatchObject({ requiredScopes: ['manage:billing'] });
});

test("the ID token and the switcher have a team's roles", async () => {
  const { id, owner, ada, roleIds } = await people();
  const { createRole } = await owner.api.request(
    'mutation { createRole(input: { name: "clerk", permissions: [] }) { id } }',
  );
  await createTeam(owner.api, {
    roleIds: [roleIds.member, createRole.id],
    memberIds: [ada.memberId],
  });
  const { tokens } = await signIn(app, ada, { scope: 'openid urn:logto:scope:organization_roles' });
  expect(decodeJwt(tokens.id_token).organization_roles).toEqual([`${id}:clerk`, `${id}:member`]);
  const { organizations } = await (
    await ada.session.account()
  ).request('{ organizations { nodes { viewerMember { teams { roles { name } } } } } }');
  expect(organizations.nodes).toEqual([
    { viewerMember: { teams: [{ roles: [{ name: 'member' }, { name: 'clerk' }] }] } },
  ]);
});

test('no change of a team, or of someone in it, is a way up', async () => {
  const { owner, ada, admin, roleIds } = await people();
  const id = await createTeam(owner.api, { roleIds: [roleIds.billing], memberIds: [ada.memberId] });
  const plain = await createTeam(admin.api, { name: 'Plain', memberIds: [admin.memberId] });
  const attempts = [
    [CREATE, { input: { name: 'Rich', roleIds: [roleIds.billing] } }],
    [UPDATE, { id: plain, input: { roleIds: [roleIds.billing] } }],
    [UPDATE, { id, input: { name: 'Poor' } }],
    [DELETE, { id }],
    [ADD, { id, ids: [admin.memberId] }],
    [REMOVE, { id, ids: [ada.memberId] }],
    [SET_ROLES, { id: ada.memberId, ids: [] }],
    ['mutation ($id: ID!) { removeMember(memberId: $id) }', { id: ada.memberId }],
    [
      'mutation ($id: ID!) { setMemberGuest(memberId: $id, isGuest: true) { id } }',
      { id: ada.memberId },
    ],
  ];
  for (const attempt of attempts) {
    expect(await admin.api.refusal(...attempt)).toMatchObject({
      code: 'FORBIDDEN',
      requiredScopes: ['manage:billing'],
    });
  }
});

test('adding anyone needs being in the team, or seeing all rows', async () => {
  const { owner, ada, admin } = await people();
  const id = await createTeam(owner.api);
  for (const { memberId } of [admin, ada]) {
    expect(await admin.api.refusal(ADD, { id, ids: [memberId] })).toMatchObject({
      requiredScopes: ['manage:restricted'],
    });
  }
  await owner.api.request(ADD, { id, ids: [admin.memberId] });
  expect(
    (await admin.api.request(ADD, { id, ids: [ada.memberId] })).addTeamMembers.members.totalCount,
  ).toBe(2);
});

test('ownership is never held through a team', async () => {
  const { owner, roleIds } = await people();
  const input = { name: 'Bosses', roleIds: [roleIds.owner.toUpperCase()] };
  const refusal = { code: 'BAD_USER_INPUT', field: 'roleIds' };
  expect(await owner.api.refusal(CREATE, { input })).toMatchObject(refusal);
  expect(await owner.api.refusal(UPDATE, { id: await createTeam(owner.api), input })).toMatchObject(
    refusal,
  );
});

test("an invitation that rests on a team's role lasts as long as that", async () => {
  const { id: organizationId, owner, ada, roleIds } = await people();
  const id = await createTeam(owner.api, { roleIds: [roleIds.admin], memberIds: [ada.memberId] });
  const api = await ada.session.organization(organizationId);
  await api.request(
    'mutation { inviteMember(input: { email: "friend@example.com", roleIds: [] }) { id } }',
  );
  const query = `query ($id: ID!) { organization {
    invitations { nodes { status } }
    member(id: $id) { withoutRoles: invitationsAtStake(roleIds: []) { totalCount } removed: invitationsAtStake { totalCount } }
  } }`;
  const read = async () => (await owner.api.request(query, { id: ada.memberId })).organization;
  expect((await read()).member).toEqual({
    withoutRoles: { totalCount: 0 },
    removed: { totalCount: 1 },
  });
  await owner.api.request(SET_ROLES, { id: ada.memberId, ids: [] });
  expect((await read()).invitations.nodes).toEqual([{ status: 'PENDING' }]);
  await owner.api.request(REMOVE, { id, ids: [ada.memberId] });
  expect((await read()).invitations.nodes).toEqual([{ status: 'REVOKED' }]);
});

test('one unknown member fails the whole change', async () => {
  const [{ owner, ada }, other] = [await people(), await createOrganization(app)];
  const id = await createTeam(owner.api);
  expect(
    await owner.api.refusal(ADD, { id, ids: [ada.memberId, other.owner.memberId] }),
  ).toMatchObject({ code: 'NOT_FOUND' });
  expect((await owner.api.request(ADD, { id, ids: [] })).addTeamMembers.members.totalCount).toBe(0);
});
