import { createOrganization, createUser } from '../support/fixtures.ts';
import { Browser } from '../support/browser.ts';
import { useAppWithMail } from '../support/mail.ts';
import * as team from '../support/team-operations.ts';

const { app, mail } = useAppWithMail();

const LOG = `{ organization { auditLog(first: 100) {
  nodes { action actorType actorId targetId changes }
} } }`;

let org, api;
beforeAll(async () => {
  org = await createOrganization(app, {
    ada: [],
    bob: [],
    cyd: [],
    dan: ['member'],
    eve: ['member'],
  });
  api = org.owner.api;
});

const log = async (reader = api) => (await reader.request(LOG)).organization.auditLog.nodes;

/** The events that the work adds to the organization's log, oldest first. */
async function eventsOf(work) {
  const before = await log();
  await work();
  return (await log()).slice(0, -before.length).reverse();
}

const role = async () => ({ id: await team.createRole(api, []) });
const client = () => team.createClient(api, []);
const invitation = async () => ({ id: await team.invite(api, []) });
const nothing = () => ({});

test.each([
  [
    'organization.updated',
    team.UPDATE_ORGANIZATION,
    nothing,
    { input: { description: 'New' } },
    { description: 'New' },
  ],
  [
    'organization.billing_email_changed',
    team.SET_BILLING_EMAIL,
    nothing,
    { email: 'a@example.com' },
    { billingEmail: 'a@example.com' },
  ],
  [
    'role.created',
    team.CREATE_ROLE,
    nothing,
    { input: { name: 'A', permissions: [] } },
    { name: 'A' },
  ],
  [
    'role.updated',
    team.UPDATE_ROLE,
    role,
    { input: { permissions: ['read:audit'] } },
    { added: { permissions: ['read:audit'] } },
  ],
  ['role.deleted', team.DELETE_ROLE, role, {}, { permissions: [] }],
  [
    'invitation.created',
    team.INVITE,
    nothing,
    { input: { email: 'b@example.com', roleIds: [] } },
    { email: 'b@example.com' },
  ],
  ['invitation.resent', team.RESEND, invitation, {}, { roleIds: [] }],
  ['invitation.revoked', team.REVOKE, invitation, {}, {}],
  [
    'machine_client.created',
    team.CREATE_CLIENT,
    nothing,
    { input: { name: 'A', roleIds: [] } },
    { name: 'A' },
  ],
  ['machine_client.updated', team.UPDATE_CLIENT, client, { input: { name: 'B' } }, { name: 'B' }],
  [
    'machine_client.secret_rotated',
    team.ROTATE_SECRET,
    client,
    { overlapSeconds: 5 },
    { overlapSeconds: 5 },
  ],
  ['machine_client.deleted', team.DELETE_CLIENT, client, {}, { name: 'Job' }],
  [
    'machine_client.unlinked',
    team.DELETE_CLIENT,
    () => team.createSharedClient(app, [org]),
    {},
    { name: 'Shared' },
  ],
])('the API writes %s once', async (action, mutation, createTarget, variables, changes) => {
  const { id } = await createTarget();
  expect(await eventsOf(() => api.request(mutation, { id, ...variables }))).toMatchObject([
    {
      action,
      actorType: 'user',
      actorId: org.owner.id,
      targetId: id ?? expect.any(String),
      changes,
    },
  ]);
});

test('each change of membership names who acted on whom', async () => {
  const { owner, ada, bob, cyd, dan, roleIds } = org;
  const events = await eventsOf(async () => {
    await team.setRoles(api, ada, [roleIds.member]);
    await api.request(team.REMOVE_MEMBER, { memberId: bob.memberId });
    await cyd.api.request(team.LEAVE);
    await (await dan.session.account()).request(team.DELETE_ACCOUNT, { password: dan.password });
  });
  expect(events).toMatchObject([
    {
      action: 'member.roles_changed',
      actorId: owner.id,
      targetId: ada.memberId,
      changes: { addedRoleIds: [roleIds.member], removedRoleIds: [] },
    },
    { action: 'member.removed', actorId: owner.id, targetId: bob.memberId },
    { action: 'member.left', actorId: cyd.id, targetId: cyd.memberId },
    {
      action: 'member.left',
      actorId: dan.id,
      targetId: dan.memberId,
      changes: { userId: dan.id, roleIds: [roleIds.member] },
    },
  ]);
});

test("a new organization has a log of its own, and the platform's records its deletion", async () => {
  const { id: actorId, session } = await createUser(app);
  const created = await (
    await session.account()
  ).request(team.CREATE_ORGANIZATION, { input: { name: 'Brief' } });
  const { id } = created.createOrganization;
  const founder = await session.organization(id);
  expect(await log(founder)).toMatchObject([
    { action: 'member.added', actorId },
    { action: 'organization.created', actorId, targetId: id },
  ]);
  await founder.request(team.DELETE_ORGANIZATION);
  await team.purge({ id, owner: { session } });
  expect(
    await app.sql('SELECT action, actor_id FROM audit_events WHERE target_id = $1 ORDER BY id', [
      id,
    ]),
  ).toEqual([
    { action: 'organization.deleted', actor_id: actorId },
    { action: 'organization.purged', actor_id: actorId },
  ]);
});

test("an account's changes go to the platform's log, and its answer to the organization's", async () => {
  const { id, email, password, session } = await createUser(app);
  const account = await session.account();
  await account.request(
    `mutation ($invitation: ID!, $password: String!) {
      declineInvitation(id: $invitation)
      updateProfile(input: { name: "Renamed" }) { id }
      changePassword(currentPassword: $password, newPassword: "another long password")
      deleteAccount(password: "another long password")
    }`,
    { invitation: await team.invite(api, [], email), password },
  );
  const sql =
    'SELECT action, organization_id FROM audit_events WHERE actor_id = $1 ORDER BY created_at';
  expect(await app.sql(sql, [id])).toEqual([
    { action: 'invitation.declined', organization_id: org.id },
    { action: 'user.updated', organization_id: null },
    { action: 'user.password_changed', organization_id: null },
    { action: 'user.deleted', organization_id: null },
  ]);
});

test('a machine is named as the actor', async () => {
  const job = await team.createClient(api, [org.roleIds.admin]);
  const jobApi = await team.asClient(app, job, org);
  expect(await eventsOf(() => team.createRole(jobApi, []))).toMatchObject([
    { actorType: 'machine', actorId: job.id },
  ]);
});

test('a hosted page writes its events in the name of its user', async () => {
  const joiner = await createUser(app);
  const targetId = await team.invite(api, [], joiner.email);
  const page = await new Browser(app.url).open((await mail.next(joiner.email)).link);
  expect(await eventsOf(() => page.submit({ password: joiner.password }))).toMatchObject([
    { action: 'invitation.accepted', actorId: joiner.id, targetId },
    { action: 'member.added', actorId: joiner.id },
  ]);
});

test('an import records only what it changed', async () => {
  const members = [{ email: org.eve.email, roles: ['member', 'billing'] }];
  const run = () => app.import({ organizations: [{ slug: org.slug, name: org.name, members }] });
  expect(await eventsOf(run)).toMatchObject([
    {
      action: 'member.roles_changed',
      actorType: 'system',
      targetId: org.eve.memberId,
      changes: { addedRoleIds: [org.roleIds.billing] },
    },
  ]);
  expect(await eventsOf(run)).toEqual([]);
});

test('a change that is rolled back, or that changes nothing, leaves no event', async () => {
  const events = await eventsOf(async () => {
    expect(await api.refusal(team.LEAVE)).toMatchObject({ code: 'LAST_OWNER' });
    await api.request(team.UPDATE_ORGANIZATION, { input: { name: org.name } });
    await team.setRoles(api, org.owner, [org.roleIds.owner]);
  });
  expect(events).toEqual([]);
});

test('the log hides the details that its reader may not see elsewhere', async () => {
  await api.request(team.SET_BILLING_EMAIL, { email: 'private@example.com' });
  const [latest] = await log(await org.owner.session.organization(org.id, 'read:audit'));
  expect(latest).toMatchObject({ action: 'organization.billing_email_changed', changes: null });
});

test.each([
  `UPDATE audit_events SET action = 'nothing.happened'`,
  'DELETE FROM audit_events',
  'TRUNCATE audit_events',
  'INSERT INTO audit_events SELECT * FROM audit_events',
  'UPDATE audit_sequences SET last_sequence = 0',
])('the tenant role cannot %s', async (sql) => {
  const transaction = app.platform.database.begin();
  transaction.enterOrganization(org.id);
  try {
    await expect(transaction.db.rows(sql)).rejects.toThrow(/permission denied for table audit_/);
  } finally {
    await transaction.close();
  }
});
