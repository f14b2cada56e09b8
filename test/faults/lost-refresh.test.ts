import { once } from 'node:events';
import { request } from 'node:http';
import { hashSecret } from '../../src/platform/secrets/secrets.ts';
import { createDatabase } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createUser } from '../support/fixtures.ts';
import { requestToken, signIn, SPA } from '../support/oauth.ts';
import { freePort } from '../support/ports.ts';
import { untilAnswerIsStored } from '../support/refreshes.ts';
import { useDeployments } from './support/deployment.ts';
import { statusOf } from './support/load.ts';
import { startRelay } from './support/relay.ts';

const { deploy, teardown } = useDeployments();

const A_TOKEN = expect.stringMatching(/^[\w-]{40,}$/);
const grantOf = (refresh_token) => ({ grant_type: 'refresh_token', refresh_token });

async function use(instance, token) {
  const { body } = await requestToken(instance, SPA, grantOf(token));
  return body.error ?? body.refresh_token;
}

const letAnHourPass = (instance) =>
  instance.sql(`UPDATE issuer_records
    SET consumed_at = consumed_at - interval '1 hour', superseded_at = superseded_at - interval '1 hour'`);

async function setUp() {
  const DATABASE_URL = await createDatabase();
  const { serve } = await deploy({ DATABASE_URL, WORKER: 'off' });
  const relay = await startRelay(DATABASE_URL, teardown);
  const instance = await serve({ DATABASE_URL: relay.url });
  const { refreshToken: token } = await signIn(instance, await createUser(instance), {
    client: SPA,
  });
  return {
    relay,
    instance,
    token,
    serveAnother: async () => serve({ PORT: String(await freePort()) }),
    // A connection is sent the text only the first time, and this instance has not rotated yet.
    holdRotation: () => relay.holdCommitOf('superseded_at = now()'),
  };
}

/** The rotation commits, and the database goes away for an hour before the instance hears of it. */
async function loseRefresh() {
  const { relay, instance, token, holdRotation, ...rest } = await setUp();
  void holdRotation().then(relay.cut);
  expect(await use(instance, token)).toBe('temporarily_unavailable');
  const sql = 'SELECT FROM issuer_records WHERE id_hash = $1 AND consumed_at IS NOT NULL';
  expect(await instance.sql(sql, [hashSecret(token)])).toHaveLength(1);
  await letAnHourPass(instance);
  relay.mend();
  await eventually(async () => expect(await statusOf(instance, '/readyz')).toBe(200));
  return { instance, token, ...rest };
}

test('a refresh that committed as the database went away can be retried, also in parallel', async () => {
  const { instance, token } = await loseRefresh();
  expect(await use(instance, token)).toEqual(A_TOKEN);
  await untilAnswerIsStored(instance, token);
  const successor = await use(instance, token);
  expect(await use(instance, successor)).toEqual(A_TOKEN);
});

test('a thief who takes that retry is found out when the app comes back', async () => {
  const { instance, token } = await loseRefresh();
  const stolen = await use(instance, token);
  expect(stolen).toEqual(A_TOKEN);
  await untilAnswerIsStored(instance, token);
  await letAnHourPass(instance);
  expect([await use(instance, token), await use(instance, stolen)]).toEqual([
    'invalid_grant',
    'invalid_grant',
  ]);
});

test('another instance takes the retry of one that died after the commit', async () => {
  const { instance, token, holdRotation, serveAnother } = await setUp();
  void holdRotation().then(() => instance.stop('SIGKILL'));
  await expect(use(instance, token)).rejects.toThrow('fetch failed');
  await letAnHourPass(instance);
  const other = await serveAnother();
  expect(await use(other, await use(other, token))).toEqual(A_TOKEN);
});

test('an app that gave up waiting for the commit can retry', async () => {
  const { instance, token, holdRotation, serveAnother } = await setUp();
  const held = holdRotation();
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  const sent = request(`${instance.url}/oidc/token`, { method: 'POST', headers });
  sent.end(String(new URLSearchParams({ ...grantOf(token), client_id: SPA.id })));
  const release = await held;
  await once(sent.destroy(), 'error');
  // By this answer, the instance has heard that the app is gone.
  await statusOf(instance, '/healthz');
  release();
  await statusOf(instance, '/readyz');
  await instance.stop();
  await letAnHourPass(instance);
  expect(await use(await serveAnother(), token)).toEqual(A_TOKEN);
});

test('a token that was answered just before an outage, or a stop, does not outlast its grace', async () => {
  const { relay, instance, token, serveAnother } = await setUp();
  const { refreshToken: last } = await signIn(instance, await createUser(instance), {
    client: SPA,
  });
  // Just after one round of storing, so that the next is nearly a second away.
  const successor = await use(instance, token);
  await untilAnswerIsStored(instance, token);
  await use(instance, successor);
  relay.cut();
  await eventually(() => expect(instance.output).toContain('storing answered refreshes failed'));
  relay.mend();
  await untilAnswerIsStored(instance, successor);

  await use(instance, last);
  await instance.stop();
  await letAnHourPass(instance);
  expect(await use(await serveAnother(), last)).toBe('invalid_grant');
});
