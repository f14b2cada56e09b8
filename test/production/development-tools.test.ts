import { useApp } from '../support/app.ts';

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
