import { decodeJwt } from 'jose';
import { invitationStatus } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { unique } from '../support/database.ts';
import { machine } from '../support/oauth.ts';
import * as team from '../support/team-operations.ts';
import { templatePermissions } from '../support/template.ts';

const app = useApp();

const BILLING = ['manage:billing'];
const MANAGING = ['manage:members', 'invite:member', 'manage:roles', 'manage:clients'];
const REST_OF_BILLING = templatePermissions('billing').filter((name) => !BILLING.includes(name));

let org, billing, callers;
beforeAll(async () => {
  org = await createOrganization(app, { admin: ['admin'], demoted: ['admin', 'billing'] });
  billing = [org.roleIds.billing];
  await team.setRoles(org.owner.api, org.demoted, [org.roleIds.admin]);
  callers = {
    'an admin': org.admin.api,
    'an owner with a narrowed token': await org.owner.session.organization(
      org.id,
      [...MANAGING, ...REST_OF_BILLING].join(' '),
    ),
    'someone whose token outlived their role': org.demoted.api,
    'a machine': await team.asClient(
      app,
      await team.createClient(org.owner.api, [org.roleIds.admin]),
      org,
    ),
  };
});

async function member(roles) {
  const email = `${unique()}@example.com`;
  await app.import({
    users: [{ email, name: 'Target' }],
    organizations: [{ slug: org.slug, name: org.name, members: [{ email, roles }] }],
  });
  const sql = 'SELECT m.id FROM members m JOIN users u ON u.id = user_id WHERE email = $1';
  return (await app.sql(sql, [email]))[0].id;
}
const role = (permissions) => team.createRole(org.owner.api, permissions);
const invitation = () => team.invite(org.owner.api, billing);
const client = async (roleIds) => (await team.createClient(org.owner.api, roleIds)).id;
const eventCount = () =>
  app.sql('SELECT count(*) FROM audit_events WHERE organization_id = $1', [org.id]);

// Each of these gives, takes away or edits manage:billing, which none of the callers holds.
test.each([
  ['giving a role', team.SET_ROLES, async () => ({ memberId: await member([]), roleIds: billing })],
  [
    'giving a custom role',
    team.SET_ROLES,
    async () => ({ memberId: await member([]), roleIds: [await role(BILLING)] }),
  ],
  [
    'taking a role away',
    team.SET_ROLES,
    async () => ({ memberId: await member(['billing']), roleIds: [] }),
  ],
  ['removing a member', team.REMOVE_MEMBER, async () => ({ memberId: await member(['billing']) })],
  ['inviting', team.INVITE, () => ({ input: { email: 'new@example.com', roleIds: billing } })],
  ['resending an invitation', team.RESEND, async () => ({ id: await invitation() })],
  ['revoking an invitation', team.REVOKE, async () => ({ id: await invitation() })],
  ['creating a role', team.CREATE_ROLE, () => ({ input: { name: 'New', permissions: BILLING } })],
  [
    'widening a role',
    team.UPDATE_ROLE,
    async () => ({ id: await role([]), input: { permissions: BILLING } }),
  ],
  [
    'narrowing a role',
    team.UPDATE_ROLE,
    async () => ({ id: await role(BILLING), input: { permissions: [] } }),
  ],
  [
    'renaming a role',
    team.UPDATE_ROLE,
    async () => ({ id: await role(BILLING), input: { name: 'Harmless' } }),
  ],
  ['deleting a role', team.DELETE_ROLE, async () => ({ id: await role(BILLING) })],
  ['creating a client', team.CREATE_CLIENT, () => ({ input: { name: 'New', roleIds: billing } })],
  [
    'promoting a client',
    team.UPDATE_CLIENT,
    async () => ({ id: await client([]), input: { roleIds: billing } }),
  ],
  [
    'demoting a client',
    team.UPDATE_CLIENT,
    async () => ({ id: await client(billing), input: { roleIds: [] } }),
  ],
  [
    'renaming a client',
    team.UPDATE_CLIENT,
    async () => ({ id: await client(billing), input: { name: 'Harmless' } }),
  ],
  ["rotating a client's secret", team.ROTATE_SECRET, async () => ({ id: await client(billing) })],
  ['deleting a client', team.DELETE_CLIENT, async () => ({ id: await client(billing) })],
])('%s needs every permission involved', async (_, mutation, prepare) => {
  const variables = await prepare();
  const before = await eventCount();
  for (const [caller, api] of Object.entries(callers)) {
    expect({ caller, ...(await api.refusal(mutation, variables)) }).toMatchObject({
      caller,
      code: 'FORBIDDEN',
      message: 'You cannot grant or take away what you do not hold: manage:billing.',
      requiredScopes: BILLING,
    });
  }
  expect(await eventCount()).toEqual(before);
  expect((await org.owner.api.attempt(mutation, variables)).errors).toBeUndefined();
});

test('an admin can make another admin, but cannot become an owner', async () => {
  const { admin, roleIds } = org;
  const { setMemberRoles } = await team.setRoles(admin.api, { memberId: await member([]) }, [
    roleIds.admin,
  ]);
  expect(setMemberRoles.roles).toEqual([{ name: 'admin' }]);
  expect(
    await admin.api.refusal(team.SET_ROLES, { memberId: admin.memberId, roleIds: [roleIds.owner] }),
  ).toMatchObject({
    code: 'FORBIDDEN',
    requiredScopes: expect.arrayContaining(['delete:organization', 'manage:billing']),
  });
});

describe('manage:security, which is newer than some apps', () => {
  const SECURITY = 'manage:security';
  const scopeOf = ({ token }) => decodeJwt(token).scope.split(' ');
  let earlier, older, owners;
  beforeAll(async () => {
    const { permissions } = await org.owner.api.request('{ permissions { name } }');
    earlier = permissions.map(({ name }) => name).filter((name) => name !== SECURITY);
    older = await org.owner.session.organization(org.id, earlier.join(' '));
    owners = [org.roleIds.owner];
  });

  async function makeAndRemoveOwners(api) {
    const memberId = await member(['member']);
    await team.setRoles(api, { memberId }, owners);
    const invitationId = await team.invite(api, owners);
    await api.request(team.REMOVE_MEMBER, { memberId });
    expect(await invitationStatus(app, invitationId)).toBe('PENDING');
  }

  test("is the owner's alone", () => {
    expect(scopeOf(org.owner.api)).toContain(SECURITY);
    expect([...scopeOf(org.admin.api), ...scopeOf(older)]).not.toContain(SECURITY);
  });

  test('is not needed in the scope to make and remove owners', async () => {
    await makeAndRemoveOwners(older);
    const input = { name: unique(), permissions: [SECURITY] };
    expect((await older.refusal(team.CREATE_ROLE, { input })).requiredScopes).toEqual([SECURITY]);
  });

  test('nor in a role that has all else, which cannot give it to itself or by another role', async () => {
    const job = await team.createClient(older, [await team.createRole(older, earlier)]);
    const api = await team.asClient(app, job, org);
    await makeAndRemoveOwners(api);
    const toItself = await api.refusal(team.UPDATE_CLIENT, {
      id: job.id,
      input: { roleIds: owners },
    });
    const variables = { memberId: await member([]), roleIds: [await role([SECURITY])] };
    for (const refusal of [toItself, await api.refusal(team.SET_ROLES, variables)]) {
      expect(refusal.requiredScopes).toEqual([SECURITY]);
    }
  });

  test('does not come with a secret that such an app is handed', async () => {
    const scopesFor = async (job) => [
      ...scopeOf(await team.asClient(app, job, org)),
      ...scopeOf(await machine(app, job)),
    ];
    const job = await team.createClient(older, owners);
    const rotate = async (api) => ({
      ...job,
      ...(await api.request(team.ROTATE_SECRET, job)).rotateMachineClientSecret,
    });
    expect(new Set(await scopesFor(job))).toEqual(new Set(earlier));
    expect(await scopesFor(await rotate(org.owner.api))).toContain(SECURITY);
    expect(await scopesFor(await rotate(older))).not.toContain(SECURITY);
  });

  test('nor by making an owner of a client whose secret it may know', async () => {
    const hasItAfter = async (api, before) => {
      const job = await team.createClient(org.owner.api, before);
      const roleIds = [org.roleIds.owner, org.roleIds.member];
      await api.request(team.UPDATE_CLIENT, { id: job.id, input: { roleIds } });
      return scopeOf(await team.asClient(app, job, org)).includes(SECURITY);
    };
    expect(await hasItAfter(older, [])).toBe(false);
    expect(await hasItAfter(older, owners)).toBe(true);
    expect(await hasItAfter(org.owner.api, [])).toBe(true);
  });

  test("comes to an admin's client that an owner makes an owner", async () => {
    const job = await team.createClient(org.admin.api, [org.roleIds.member]);
    await org.owner.api.request(team.UPDATE_CLIENT, { id: job.id, input: { roleIds: owners } });
    expect(scopeOf(await team.asClient(app, job, org))).toContain(SECURITY);
  });
});

test("a registered API's permission cannot be granted by someone who lacks it", async () => {
  const resource = 'https://api.example.com';
  await app.import({
    apiResources: [{ indicator: resource, name: 'Ledger', permissions: [{ name: 'pay' }] }],
  });
  const apiPermissions = [{ resource, name: 'pay' }];
  const input = { name: 'Payer', permissions: [], apiPermissions };
  expect(await org.admin.api.refusal(team.CREATE_ROLE, { input })).toMatchObject({
    code: 'FORBIDDEN',
    requiredApiPermissions: apiPermissions,
  });
  expect((await org.owner.api.attempt(team.CREATE_ROLE, { input })).errors).toBeUndefined();
});
