import * as features from '../../../src/features/index.ts';
import { useApp } from '../../support/app.ts';
import { unique } from '../../support/database.ts';
import { createOrganization, createUser, DEMO_STAFF } from '../../support/fixtures.ts';
import { machine, signIn } from '../../support/oauth.ts';
import { asClient, createClient, createRole, setRoles } from '../../support/team-operations.ts';
import { exportEvents, refusalOf, requestExport, takeExport } from './operations.ts';

const app = useApp({ env: { RATE_LIMIT: 'on' } });

let team, everything;
beforeAll(async () => {
  team = await createOrganization(app, { deputy: ['member'] });
  const { organization } = await team.owner.api.request('{ organization { viewerPermissions } }');
  everything = organization.viewerPermissions;
});

const allBut = (missing) => everything.filter((name) => name !== missing);

test('an owner and a machine get a file, and the audit log names each', async () => {
  const own = await createOrganization(app);
  const client = await createClient(own.owner.api, [own.roleIds.owner]);
  const { headers, tables } = await takeExport(app, own.owner.api);
  expect(Object.fromEntries(headers)).toMatchObject({
    'content-type': 'application/x-ndjson; charset=utf-8',
    'content-disposition': `attachment; filename="${own.id}.jsonl"`,
    'cache-control': 'no-store',
  });
  // So it was committed before the snapshot was taken.
  expect(tables.audit_events.map(({ action }) => action)).toContain('organization.exported');

  await takeExport(app, await asClient(app, client, own));
  expect(await exportEvents(app, own)).toEqual([
    { actor_type: 'user', actor_id: own.owner.id },
    { actor_type: 'machine', actor_id: client.id },
  ]);
});

test.each([
  ['a feature declares', 'manage:billing'],
  ['an operator added', 'read:logs'],
])('a token without a permission that %s is told which', async (_whose, missing) => {
  const api = await team.owner.session.organization(team.id, allBut(missing).join(' '));
  expect(await refusalOf(app, api)).toMatchObject({
    status: 403,
    message: `Missing permission: ${missing}.`,
  });
});

test('any role with every permission will do, for as long as it is held', async () => {
  await setRoles(team.owner.api, team.deputy, [await createRole(team.owner.api, everything)]);
  const api = await team.deputy.session.organization(team.id);
  await takeExport(app, api);
  await setRoles(team.owner.api, team.deputy, [team.roleIds.admin]);
  expect((await refusalOf(app, api)).message).toContain('delete:organization');
});

test('no other kind of token will do', async () => {
  const client = { id: unique('shared'), secret: unique('secret') };
  const { id, slug, name } = team;
  await app.import({
    clients: [{ ...client, name: 'Shared', type: 'machine' }],
    organizations: [{ id, slug, name, clients: [{ id: client.id, roles: ['owner'] }] }],
  });
  const forMany = await machine(app, client, { resource: app.config.graphqlUrl });
  for (const api of [forMany, await team.owner.session.account()]) {
    expect(await refusalOf(app, api, { headers: { 'organization-id': id } })).toMatchObject({
      status: 403,
      message: expect.stringContaining('needs an organization token'),
    });
  }
  expect((await refusalOf(app, {})).status).toBe(401);
});

if ('support' in features) {
  test('support access is refused, even with every permission', async () => {
    const staff = await createUser(app);
    const operator = await (await signIn(app, DEMO_STAFF)).account();
    const input = {
      organizationId: team.id,
      userId: staff.id,
      roleIds: [team.roleIds.owner],
      reason: 'Ticket 12',
      expiresAt: new Date(Date.now() + 300_000).toISOString(),
    };
    await operator.request(
      'mutation ($input: GrantSupportAccessInput!) { grantSupportAccess(input: $input) { id } }',
      { input },
    );
    expect(await refusalOf(app, await staff.session.organization(team.id))).toMatchObject({
      status: 403,
      message: "Support access cannot export the organization's data.",
    });
  });
}

test('an organization has ten an hour on all instances, and a refusal or a HEAD is none', async () => {
  const own = await createOrganization(app, { admin: ['admin'], partner: ['owner'] });
  expect((await requestExport(app, own.admin.api)).status).toBe(403);
  expect((await requestExport(app, own.admin.api, { method: 'HEAD' })).status).toBe(403);
  expect((await requestExport(app, own.owner.api, { method: 'HEAD' })).status).toBe(204);
  expect(await exportEvents(app, own)).toEqual([]);

  for (let taken = 0; taken < 10; taken++) await takeExport(app, own.owner.api);
  const twin = await app.startTwin();
  try {
    expect(await refusalOf(twin, own.partner.api)).toMatchObject({
      status: 429,
      message: expect.stringContaining('Too many exports'),
    });
  } finally {
    await twin.stop();
  }
  expect((await requestExport(app, own.owner.api, { method: 'HEAD' })).status).toBe(429);
  expect(await exportEvents(app, own)).toHaveLength(10);
  await takeExport(app, team.owner.api);
});

test("a registered app's page may read it", async () => {
  const origin = 'http://localhost:5173';
  const response = await requestExport(app, team.owner.api, { headers: { origin } });
  expect(await response.text()).toContain(team.slug);
  expect(response.headers.get('access-control-allow-origin')).toBe(origin);
});
