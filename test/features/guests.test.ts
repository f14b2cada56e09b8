import { useApp } from '../support/app.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';

const app = useApp();

const SET_GUEST = `mutation ($memberId: ID!, $isGuest: Boolean = true) {
  setMemberGuest(memberId: $memberId, isGuest: $isGuest) { isGuest }
}`;
const INVITE = `mutation ($input: InviteMemberInput!) { inviteMember(input: $input) { id isGuest } }`;
const ACCEPT = `mutation ($id: ID!) { acceptInvitationById(id: $id) { viewerMember { isGuest } } }`;
const OWNER_IS_NO_GUEST = { code: 'CONFLICT', message: 'An owner cannot be a guest.' };

test('an invitation makes a guest, also after it was sent again', async () => {
  const { owner, roleIds } = await createOrganization(app);
  const [one, many] = [await createUser(app), await createUser(app)];
  const offer = { roleIds: [roleIds.member], isGuest: true };
  const { inviteMember } = await owner.api.request(INVITE, {
    input: { ...offer, email: one.email },
  });
  const { inviteMembers } = await owner.api.request(
    'mutation ($input: InviteMembersInput!) { inviteMembers(input: $input) { invitation { id } } }',
    { input: { ...offer, emails: [many.email] } },
  );
  await owner.api.request('mutation ($id: ID!) { resendInvitation(id: $id) { id } }', {
    id: inviteMember.id,
  });
  for (const [user, { id }] of [
    [one, inviteMember],
    [many, inviteMembers[0].invitation],
  ]) {
    const accepted = await (await user.session.account()).request(ACCEPT, { id });
    expect(accepted.acceptInvitationById.viewerMember).toEqual({ isGuest: true });
  }
});

test('a guest with the admin role administers nothing, from the next request and in new tokens', async () => {
  const { id, owner, admin, roleIds } = await createOrganization(app, {
    admin: ['admin', 'billing'],
  });
  const input = { email: 'friend@example.com', roleIds: [roleIds.member] };
  await admin.api.request(INVITE, { input });
  await owner.api.request(SET_GUEST, { memberId: admin.memberId });

  expect(await admin.api.refusal(INVITE, { input })).toMatchObject({
    requiredScopes: ['invite:member'],
  });
  expect(
    await admin.api.refusal(SET_GUEST, { memberId: admin.memberId, isGuest: false }),
  ).toMatchObject({ requiredScopes: ['manage:members'] });
  const scope = (await admin.session.refresh({ organization_id: id })).body.scope.split(' ');
  expect(scope).toContain('read:members');
  expect(
    scope.filter((name) =>
      /^(invite:member|update:organization|read:audit|manage:(members|roles|clients|webhooks|billing))$/.test(
        name,
      ),
    ),
  ).toEqual([]);
  const { organization } = await owner.api.request(
    '{ organization { invitations { nodes { status } } } }',
  );
  expect(organization.invitations.nodes).toEqual([{ status: 'REVOKED' }]);
});

test("a guest sees the organization's name, but not its metadata, plan, seats or roles", async () => {
  const { name, owner, ada } = await createOrganization(app, { ada: ['member'] });
  const known = app.platform.schema().getType('Organization').getFields();
  const fields = ['metadata', 'roles { id }', 'plan { name }', 'seatsUsed'].filter(
    (it) => it.split(' ')[0] in known,
  );
  const query = `{ organization { name ${fields.join(' ')} } }`;
  await ada.api.request(query);
  await owner.api.request(SET_GUEST, { memberId: ada.memberId });
  const { data, errors } = await ada.api.attempt(query);
  expect(data.organization.name).toBe(name);
  expect(errors.map(({ message }) => message)).toEqual(fields.map(() => 'This is not for guests.'));
});

test('an owner cannot be a guest, by any way', async () => {
  const { id, slug, name, owner, second, ada, roleIds } = await createOrganization(app, {
    second: ['owner'],
    ada: ['member'],
  });
  const { memberId } = ada;
  await owner.api.request(SET_GUEST, { memberId });
  const attempts = [
    [SET_GUEST, { memberId: second.memberId }],
    [INVITE, { input: { email: 'boss@example.com', roleIds: [roleIds.owner], isGuest: true } }],
    [
      'mutation ($memberId: ID!, $role: ID!) { setMemberRoles(memberId: $memberId, roleIds: [$role]) { id } }',
      { memberId, role: roleIds.owner },
    ],
    ['mutation ($memberId: ID!) { transferOwnership(memberId: $memberId) { id } }', { memberId }],
  ];
  for (const [query, variables] of attempts) {
    expect(await owner.api.refusal(query, variables)).toMatchObject(OWNER_IS_NO_GUEST);
  }
  const members = [{ email: ada.email, roles: ['owner'] }];
  await expect(app.import({ organizations: [{ id, slug, name, members }] })).rejects.toThrow(
    OWNER_IS_NO_GUEST.message,
  );
});

test('making a guest, or a full member again, needs all that they hold', async () => {
  const { owner, admin, clerk } = await createOrganization(app, {
    admin: ['admin'],
    clerk: ['billing'],
  });
  const refusal = { code: 'FORBIDDEN', requiredScopes: ['manage:billing'] };
  expect(await admin.api.refusal(SET_GUEST, { memberId: clerk.memberId })).toMatchObject(refusal);
  await owner.api.request(SET_GUEST, { memberId: clerk.memberId });
  expect(
    await admin.api.refusal(SET_GUEST, { memberId: clerk.memberId, isGuest: false }),
  ).toMatchObject(refusal);
});
