import { enqueue, inTransaction, SYSTEM } from '../../src/platform/index.ts';
import { dropSuperseded } from '../../src/platform/jobs/superseded.ts';
import { askForReset, visit } from '../support/account-flows.ts';
import { APP_SECRET } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { WEB } from '../support/oauth.ts';
import { DELETE_ACCOUNT } from '../support/team-operations.ts';
import { get, socket } from './transports.ts';

const METRICS_TOKEN = 'the token that Prometheus scrapes with';
/** Each run waits for the test to end it. */
const runs = [];
const heldJob = {
  name: 'fixture_held',
  concurrency: 3,
  maxAttempts: 1,
  run: () => new Promise((resolve, reject) => runs.push({ resolve, reject })),
};
const { app, mail } = useAppWithMail({
  env: { METRICS_TOKEN, LOG_LEVEL: 'debug' },
  extraFeatures: [{ jobs: [heldJob] }],
});

const expectLogged = (line) =>
  eventually(() => expect(app.logs).toContainEqual(expect.objectContaining(line)));

test.each(['/healthz', '/readyz'])('%s answers without a token', async (path) => {
  const answer = await fetch(app.url + path);
  expect([answer.status, await answer.json()]).toEqual([200, { status: 'ok' }]);
});

describe('the log', () => {
  test('names a request by the id in its answer, with its actor and organization', async () => {
    const { id, owner } = await createOrganization(app);
    const { headers } = await owner.api.attempt('{ __typename }');
    const requestId = headers.get('x-request-id');
    await expectLogged({
      requestId,
      route: '/graphql',
      status: 200,
      actor: owner.id,
      organization: id,
    });
  });

  test('names the user and the client of a refresh grant', async () => {
    const { id, owner } = await createOrganization(app);
    await expectLogged({ route: 'oidc:token', actor: owner.id, client: WEB.id, organization: id });
  });

  test.each([
    ['a query', '{ __typename }'],
    ['an invalid query', '{ unknown }'],
    ['a subscription', 'subscription { organizationEvents(after: "none") { id } }'],
  ])('has a line for %s over a socket', async (_what, query) => {
    const { id, owner } = await createOrganization(app);
    await socket(app, { query }, owner.api.token);
    await expectLogged({
      requestId: expect.any(String),
      method: 'SOCKET',
      actor: owner.id,
      organization: id,
    });
  });

  test('never has a token, a secret or a password', async () => {
    const { owner } = await createOrganization(app);
    const { password, session } = owner;
    const account = await session.account();
    await account.attempt(DELETE_ACCOUNT, { password: [password] });
    await get(app, { query: `{ unknown(a: "${password}") }` }, account.token);
    await socket(app, { query: `{ "${password}"` }, account.token);
    await app.api(`${account.token}x`).attempt('{ __typename }');
    const { link, token } = await askForReset(app, mail, owner.email);
    await visit(app, `/mistyped?token=${token}`);
    await (await visit(app, link)).submit({ password });
    await expectLogged({ method: 'POST', route: '/reset-password', status: 200 });

    const log = JSON.stringify(app.logs);
    const secrets = [password, token, account.token, session.refreshToken, WEB.secret, APP_SECRET];
    expect(secrets.filter((secret) => log.includes(secret))).toEqual([]);
  });
});

describe('metrics', () => {
  const scrape = ({ url }, token) =>
    fetch(`${url}/metrics`, { headers: token && { authorization: `Bearer ${token}` } });

  test('need the token, and name no tenant', async () => {
    const { id } = await createOrganization(app);
    expect((await scrape(app)).status).toBe(401);
    expect((await scrape(app, 'wrong')).status).toBe(401);
    const text = await (await scrape(app, METRICS_TOKEN)).text();
    expect(text).toContain('duration_seconds_count{route="oidc:token",status="200"}');
    expect(text).toMatch(/^tenantry_jobs_pending \d+$/m);
    expect(text).not.toContain(id);
  });

  test('count a job as abandoned only if no other has taken over its work', async () => {
    const abandoned = async () =>
      /^tenantry_jobs_abandoned (.*)$/m.exec(await (await scrape(app, METRICS_TOKEN)).text())[1];
    const left = () =>
      app.sql('SELECT locked_at FROM graphile_worker.jobs WHERE task_identifier = $1', [
        heldJob.name,
      ]);
    for (const [index, key] of ['same', 'same', undefined].entries()) {
      await inTransaction(app.platform, { author: SYSTEM }, (ctx) =>
        enqueue(ctx, heldJob, [{ payload: {}, key }]),
      );
      await eventually(() => expect(runs).toHaveLength(index + 1));
    }
    const whileRunning = await abandoned();
    for (const { reject } of runs) reject(new Error('It failed.'));
    expect(whileRunning).toBe('0');
    await eventually(async () => expect((await left()).filter((job) => job.locked_at)).toEqual([]));
    expect(await abandoned()).toBe('2');
    await dropSuperseded(app.platform);
    expect(await left()).toHaveLength(2);
  });

  test('are not served unless a token is set', async () => {
    const plain = await app.startTwin({ METRICS_TOKEN: undefined });
    const { status } = await scrape(plain, METRICS_TOKEN).finally(plain.stop);
    expect(status).toBe(404);
  });
});
