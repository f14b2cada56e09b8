import { z } from 'zod';
import { loadConfig } from '../../src/config.ts';
import { Organization } from '../../src/features/organizations/organization.entity.ts';
import {
  conflict,
  defineSettings,
  enqueue,
  form,
  inTransaction,
  notice,
  organizationJob,
  setting,
  SYSTEM,
} from '../../src/platform/index.ts';
import { readWidgets, writeWidgets } from '../../templates/widgets/permissions.ts';
import { Widget } from '../../templates/widgets/widget.entity.ts';
import { createWidget } from '../../templates/widgets/widget.service.ts';
import { causeOf } from '../libraries/support.ts';
import { visit } from '../support/account-flows.ts';
import { startApp, useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, ORG_1 } from '../support/fixtures.ts';
import { SPA } from '../support/oauth.ts';
import { withWidgets } from '../support/widgets.ts';

const settings = defineSettings(
  { FIXTURE_DAYS: setting.wholeNumber(1, 9).default(3), FIXTURE_KEY: z.string().optional() },
  { requiredInProduction: ['FIXTURE_KEY'] },
);

const seen = [];
const nightly = organizationJob({
  name: 'fixture_nightly',
  schedule: '0 0 1 1 *',
  async run({ db, organizationId }) {
    seen.push({ organizationId, owners: (await db.find(Widget)).map((it) => it.organizationId) });
  },
});
const ticks = [];
const frequent = {
  name: 'fixture_frequent',
  concurrency: 1,
  maxAttempts: 1,
  schedule: '* * * * *',
  run: async (_platform, payload) => void ticks.push(payload),
};

const routes = [
  {
    method: 'DELETE',
    path: '/fixture/roles',
    permissions: [],
    changesAccess: true,
    handle: ({ db }) => db.rows('DELETE FROM member_roles'),
  },
  {
    method: 'GET',
    path: '/fixture/whole',
    permissions: [],
    handle: async ({ db }) => ({ all: await db.find(Organization) }),
  },
  {
    method: 'GET',
    path: '/fixture',
    permissions: [readWidgets],
    handle: async ({ db }) =>
      (await db.dataSource.getRepository(Widget).find()).map(({ name }) => name),
  },
  {
    method: 'POST',
    path: '/fixture',
    permissions: [writeWidgets],
    async handle(ctx, { body }) {
      await createWidget(ctx, body);
      if (body.name === 'refused') throw conflict('Not that one.', 'name');
      if (body.name === 'broken') throw new Error('a secret');
    },
  },
  {
    method: 'PUT',
    path: '/fixture/echo',
    isPublic: true,
    handle: async (_platform, { body, rawBody }) => ({ body, raw: rawBody.toString() }),
  },
];

const page = () => ({
  path: '/fixture-page',
  show: (one) => ({ title: 'Ask', body: form(one, { action: '/fixture-page', submit: 'Go' }) }),
  submit: async () => notice('Done', 'Thanks.'),
});

const feature = {
  routes,
  pages: [page],
  settings: [settings],
  jobs: [nightly, frequent],
  demoData: [(ctx) => createWidget(ctx, { name: 'Demo' })],
};
const app = useApp(withWidgets({ env: { FIXTURE_DAYS: ' 7 ' }, extraFeatures: [feature] }));

async function send(api, method, body, headers = {}, path = '/fixture') {
  const response = await fetch(app.url + path, {
    method,
    headers: {
      ...(api && { authorization: `Bearer ${api.token}` }),
      ...(body && { 'content-type': 'application/json' }),
      ...headers,
    },
    body: typeof body === 'object' ? JSON.stringify(body) : body,
  });
  const text = await response.text();
  return { status: response.status, body: text && JSON.parse(text) };
}

describe('a guarded route', () => {
  test("works in the token's organization, and commits only what succeeds", async () => {
    const { api } = (await createOrganization(app)).owner;
    expect(await send(api, 'POST', { name: 'kept' })).toEqual({ status: 204, body: '' });
    expect(await send(api, 'POST', { name: 'refused' })).toEqual({
      status: 409,
      body: { code: 'CONFLICT', message: 'Not that one.', field: 'name' },
    });
    expect(await send(api, 'POST', { name: 'broken' })).toEqual({
      status: 500,
      body: {
        code: 'INTERNAL_SERVER_ERROR',
        message: 'Internal server error.',
        requestId: expect.any(String),
      },
    });
    expect(await send(api, 'POST', '{')).toMatchObject({
      status: 400,
      body: { code: 'BAD_REQUEST' },
    });
    expect(await send(api, 'GET')).toEqual({ status: 200, body: ['kept'] });
  });

  test.each(['GET', 'POST'])(
    'refuses a %s without a token, the permission or the membership',
    async (method) => {
      const { owner, ada, accountant } = await createOrganization(app, {
        ada: ['member'],
        accountant: ['billing'],
      });
      await owner.api.request(`mutation { removeMember(memberId: "${ada.memberId}") }`);
      const as = (api) => send(api, method, method === 'POST' ? { name: 'No' } : undefined);
      expect(await as(undefined)).toMatchObject({ status: 401, body: { code: 'UNAUTHENTICATED' } });
      expect(await as(accountant.api)).toMatchObject({
        status: 403,
        body: { message: expect.stringContaining('Missing permission') },
      });
      expect(await as(ada.api)).toMatchObject({
        status: 403,
        body: { message: expect.stringContaining('no longer') },
      });
    },
  );

  test('that changes access cannot leave the organization without an owner', async () => {
    const { id, owner } = await createOrganization(app);
    const answer = await send(owner.api, 'DELETE', undefined, {}, '/fixture/roles');
    expect(answer).toMatchObject({ status: 409, body: { code: 'LAST_OWNER' } });
    expect(await app.sql('SELECT FROM member_roles WHERE organization_id = $1', [id])).toHaveLength(
      1,
    );
  });

  test('does not answer with an entity that has a guarded field', async () => {
    const { api } = (await createOrganization(app)).owner;
    const { body } = await send(api, 'GET', undefined, {}, '/fixture/whole');
    expect(causeOf(app, body)).toContain('A route returned a whole Organization, whose field');
  });

  test("can be called from a registered app's pages", async () => {
    const { origin } = new URL(SPA.redirectUri);
    const { headers } = await fetch(`${app.url}/fixture`, { headers: { origin } });
    expect(headers.get('access-control-allow-origin')).toBe(origin);
  });
});

test.each([
  ['application/json', '{ "a":  1 }', { a: 1 }],
  ['application/scim+json; charset=utf-8', '{"a":1}', { a: 1 }],
  ['application/x-www-form-urlencoded', 'a=b+c', { a: 'b c' }],
  ['text/xml', '<a/>', undefined],
])(
  'a public route gets %s as it was sent, whatever Authorization says',
  async (type, raw, body) => {
    const headers = { 'content-type': type, authorization: 'Bearer its-own' };
    expect((await send(undefined, 'PUT', raw, headers, '/fixture/echo')).body).toEqual({
      body,
      raw,
    });
  },
);

test('a page is hosted with its protection against forged forms', async () => {
  const shown = await visit(app, '/fixture-page');
  expect((await shown.submit({ _csrf: 'forged' })).status).toBe(403);
  expect((await shown.submit()).title).toBe('Done');
});

test('demo data goes into each demo organization', async () => {
  expect(
    await app.sql(`SELECT DISTINCT organization_id FROM widgets WHERE name = 'Demo'`),
  ).toHaveLength(3);
});

test('a scheduled job runs once in each organization, and sees only that one', async () => {
  await app.runJob(nightly);
  const all = await app.sql('SELECT id FROM organizations ORDER BY 1');
  expect(seen.map(({ organizationId }) => organizationId).sort()).toEqual(all.map(({ id }) => id));
  expect(seen.find(({ organizationId }) => organizationId === ORG_1).owners).toEqual([ORG_1]);
});

test("a deleted organization's job is dropped", async () => {
  const before = seen.length;
  await app.runJob(nightly, { organizationId: '00000000-0000-4000-8000-00000000dead' });
  expect(seen).toHaveLength(before);
});

test('the clock queues a job, and makes up for a run that fell into an outage', async () => {
  const isMadeUp = () => expect(ticks.map(({ _cron }) => _cron.backfilled)).toContain(true);
  // Tried again if the minute turns meanwhile, since that run takes the missed one's place.
  await eventually(async () => {
    await app.sql(
      `UPDATE graphile_worker._private_known_crontabs
       SET known_since = now() - interval '1 hour', last_execution = now() - interval '2 minutes'
       WHERE identifier = 'fixture_frequent'`,
    );
    const twin = await app.startTwin();
    await eventually(isMadeUp, { timeoutMs: 10_000 }).finally(twin.stop);
  });
});

test('a job that no feature lists is refused, and not left waiting', () =>
  expect(
    inTransaction(app.platform, { author: SYSTEM }, (ctx) =>
      enqueue(ctx, { name: 'lost' }, [{ payload: {} }]),
    ),
  ).rejects.toThrow("The job lost is missing from its feature's list"));

test("a feature's settings are validated together with the core's", () => {
  expect(settings.of(app.platform)).toEqual({ FIXTURE_DAYS: 7 });
  expect(() => loadConfig({ PORT: '0', FIXTURE_DAYS: '10' }, [feature])).toThrow(
    /PORT must be.*\n {2}FIXTURE_DAYS must be a whole number from 1 to 9/,
  );
  expect(() => loadConfig({ NODE_ENV: 'production' }, [feature])).toThrow(
    'FIXTURE_KEY is required in production',
  );
});

test.each([
  [{ needs: { billing: {} } }, 'A feature needs billing, which is not in the list'],
  [
    { routes: [{ method: 'GET', path: '/open' }] },
    'The route GET /open needs either permissions or isPublic',
  ],
  [{ routes: [{ method: 'GET', path: '/x', permissions: [{ name: 'typo' }] }] }, 'requires "typo"'],
  [{ jobs: [{ name: 'send_mail' }] }, 'The name of the job "send_mail" is taken'],
  [{ jobs: [{ name: 'odd', schedule: 'nightly' }] }, 'The schedule of the job odd is not valid'],
  [{ claims: [{ name: 'organization_id' }] }, 'The name of the claim "organization_id" is taken'],
  [
    { signInSteps: [{ name: 'terms', stage: 'last' }] },
    'The sign-in step terms has a stage that does not exist',
  ],
  [{ accessConditions: [{ sql: 'caller.typo' }] }, 'column caller.typo does not exist'],
])('%j stops the start', (unsound, message) =>
  expect(
    startApp({ env: { DATABASE_URL: app.config.DATABASE_URL }, extraFeatures: [unsound] }),
  ).rejects.toThrow(message),
);
