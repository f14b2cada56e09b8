import { invitationStatus } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import * as team from '../support/team-operations.ts';

const app = useApp();
const statusOf = (id) => invitationStatus(app, id);

/** Alice and a machine both hold a custom role that lets them invite to another custom role. */
async function setUp() {
  const org = await createOrganization(app, { alice: ['admin'] });
  const { api } = org.owner;
  const recruiter = await team.createRole(api, ['invite:member', 'read:members']);
  const offered = await team.createRole(api, ['read:members']);
  await team.setRoles(api, org.alice, [recruiter]);
  const client = await team.createClient(api, [recruiter]);
  const senders = { user: org.alice.api, machine: await team.asClient(app, client, org) };
  return { org, api, alice: org.alice, recruiter, offered, client, senders };
}

const edit = (api, id, permissions) =>
  api.request(team.UPDATE_ROLE, { id, input: { permissions } });

const ROLE_CHANGES = {
  'their role loses the right to invite': (s) => edit(s.api, s.recruiter, ['read:members']),
  'their role loses what was offered': (s) => edit(s.api, s.recruiter, ['invite:member']),
  'the offered role outgrows them': (s) => edit(s.api, s.offered, ['delete:organization']),
  'their role is deleted': (s) => s.api.request(team.DELETE_ROLE, { id: s.recruiter }),
};

const LOSSES = {
  user: {
    ...ROLE_CHANGES,
    'they are demoted': (s) => team.setRoles(s.api, s.alice, [s.offered]),
    'they are removed': (s) => s.api.request(team.REMOVE_MEMBER, { memberId: s.alice.memberId }),
    'they leave': (s) => s.alice.api.request(team.LEAVE),
    'they delete their account': async ({ alice: { session, password } }) =>
      (await session.account()).request(team.DELETE_ACCOUNT, { password }),
  },
  machine: {
    ...ROLE_CHANGES,
    'it is demoted': (s) =>
      s.api.request(team.UPDATE_CLIENT, { id: s.client.id, input: { roleIds: [s.offered] } }),
    'it is deleted': (s) => s.api.request(team.DELETE_CLIENT, { id: s.client.id }),
  },
};

describe.each(Object.keys(LOSSES))("a %s's invitation is revoked, and nobody else's", (kind) => {
  test.each(Object.entries(LOSSES[kind]))('when %s', async (_how, lose) => {
    const setup = await setUp();
    const theirs = await team.invite(setup.senders[kind], [setup.offered]);
    const owners = await team.invite(setup.api, [setup.offered]);
    await lose(setup);
    expect([await statusOf(theirs), await statusOf(owners)]).toEqual(['REVOKED', 'PENDING']);
  });
});

test('a demotion spares the invitations that could still be sent', async () => {
  const { alice, owner, roleIds } = await createOrganization(app, { alice: ['owner'] });
  const asOwner = await team.invite(alice.api, [roleIds.owner]);
  const asMember = await team.invite(alice.api, [roleIds.member]);
  await team.setRoles(owner.api, alice, [roleIds.admin]);
  expect([await statusOf(asOwner), await statusOf(asMember)]).toEqual(['REVOKED', 'PENDING']);
});

test('whoever resends an invitation becomes its sender', async () => {
  const { api, alice, offered } = await setUp();
  const id = await team.invite(alice.api, [offered]);
  await api.request(team.RESEND, { id });
  await alice.api.request(team.LEAVE);
  expect(await statusOf(id)).toBe('PENDING');
});

test("invitations that race with their sender's removal do not outlive it", async () => {
  const { org, api, alice, offered } = await setUp();
  await team.invite(alice.api, [offered]);
  const send = (n) =>
    alice.api.attempt(team.INVITE, { input: { email: `${n}@example.com`, roleIds: [offered] } });
  const remove = () => api.request(team.REMOVE_MEMBER, { memberId: alice.memberId });
  await Promise.all([send(1), send(2), remove(), send(3), send(4)]);
  expect(
    await app.sql('SELECT DISTINCT status FROM invitations WHERE organization_id = $1', [org.id]),
  ).toEqual([{ status: 'REVOKED' }]);
});

test('an import that makes the invitee a member revokes the invitation, so a removal sticks', async () => {
  const { slug, name, owner, roleIds } = await createOrganization(app);
  const { email } = await createUser(app);
  const id = await team.invite(owner.api, [roleIds.admin], email);
  await app.import({ organizations: [{ slug, name, members: [{ email }] }] });
  expect(await statusOf(id)).toBe('REVOKED');
});
