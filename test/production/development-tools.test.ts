import { WRONG_CREDENTIALS } from '../support/account-flows.ts';
import { APP_SECRET, useApp } from '../support/app.ts';
import { DEMO_STAFF, DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { beginSignIn, JOB, machine, signIn, SPA } from '../support/oauth.ts';
import { useWorkspaces } from '../support/process.ts';

const PATHS = ['/', '/dev/mail', '/dev/playground.js', '/dev/playground.css'];

const statusOf = async (app, path) => (await fetch(app.url + path)).status;
const playgroundClients = (app) => app.sql(`SELECT id FROM clients WHERE id = 'playground'`);

describe('in local development', () => {
  const app = useApp();

  // The bundle needs a build, so test/browser covers it.
  test('the playground, its client and the mailbox are there', async () => {
    expect(await statusOf(app, '/')).toBe(200);
    expect(await statusOf(app, '/dev/mail')).toBe(200);
    expect(await playgroundClients(app)).toHaveLength(1);
  });
});

describe.each([
  { PUBLIC_URL: 'https://id.example.com' },
  { NODE_ENV: 'production', PUBLIC_URL: 'http://localhost', SMTP_URL: 'smtp://127.0.0.1' },
])('with %j', (env) => {
  const app = useApp({ env: { ...env, WORKER: 'off' } });

  test.each(PATHS)('there is no %s', async (path) => {
    expect(await statusOf(app, path)).toBe(404);
  });

  test('there is no playground client', async () => {
    expect(await playgroundClients(app)).toEqual([]);
  });
});

describe('in production, on a database that has the demo data', () => {
  const development = useApp({ env: { WORKER: 'off' } });
  const app = {};
  let session, job;
  beforeAll(async () => {
    session = await signIn(development, DEMO_USER);
    job = await machine(development, JOB, { organization_id: ORG_1 });
    Object.assign(
      app,
      await development.startTwin({ NODE_ENV: 'production', SMTP_URL: 'smtp://127.0.0.1' }),
    );
  });
  afterAll(() => app.stop());
  const problemOf = async (user) => {
    const { page } = await beginSignIn(app, { client: SPA });
    return (await page.submit(user)).problem;
  };

  test('the public passwords and secrets are refused, with a warning', async () => {
    const wide = DEMO_STAFF.password.replace('d', 'ｄ');
    for (const user of [DEMO_USER, DEMO_STAFF, { ...DEMO_STAFF, password: wide }]) {
      expect(await problemOf(user)).toBe(WRONG_CREDENTIALS);
    }
    await expect(machine(app, JOB)).rejects.toThrow('invalid_client');
    expect(app.logs).toContainEqual(
      expect.objectContaining({ level: 40, msg: expect.stringContaining('tenantry demo remove') }),
    );
  });

  test('what they gave earlier has ended', async () => {
    expect((await session.refresh()).body.error).toBe('invalid_grant');
    expect(await app.api(job.token).refusal('{ organization { id } }')).toMatchObject({
      code: 'UNAUTHENTICATED',
    });
  });

  const newWorkspace = useWorkspaces();
  test('`demo remove` takes all that no real user has a part in', async () => {
    const real = { email: 'real@example.org', name: 'Real' };
    const members = [{ email: real.email, roles: ['member'] }];
    await app.import({
      users: [real],
      organizations: [{ id: ORG_1, slug: 'org-1', name: 'Real', members }],
    });
    const { code, output } = await newWorkspace().run(['demo', 'remove'], {
      DATABASE_URL: app.config.DATABASE_URL,
      APP_SECRET,
    });
    expect(code).toBe(0);
    expect(output).toContain('Kept the organization org-1. It has real members.');
    expect(output).toContain('Kept the user owner@example.com. "Real" would have no owner.');
    const left = await app.sql(
      'SELECT email AS name FROM users UNION SELECT slug FROM organizations UNION SELECT id FROM clients',
    );
    expect(left.map(({ name }) => name).sort()).toEqual([
      'org-1',
      'owner@example.com',
      'playground',
      real.email,
    ]);
  });
});
