import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { createDatabase, runSql } from '../test/support/database.ts';
import { signIn } from '../test/support/oauth.ts';
import { beside, HEADING, mutate, organization, user } from './beside.js';
import { crowds } from './crowds.js';
import { OVER_SOCKETS, WITH_TOKEN, WITHOUT_TOKEN } from './noisy-queries.js';
import { tenantry } from './servers.js';
import * as work from './workloads.js';

const SECONDS = Number(process.env.BENCH_SECONDS ?? 5);
const ORGANIZATIONS = 200;
const EVENTS = 1_500_000;

/** A quiet tenant, and a noisy user with many organizations. In the first, 100 members hold 100 roles. */
async function setUp(teardown) {
  const [quiet, noisy] = ['quiet', 'noisy'].map((name) => ({
    ...user(name),
    password: work.PASSWORD,
  }));
  const others = Array.from({ length: 99 }, (_, n) => user(`user${n}`));
  const ofQuiet = organization('quiet', quiet, others);
  const ofNoisy = Array.from({ length: ORGANIZATIONS }, (_, n) =>
    organization(`noisy-${n}`, noisy, n ? [] : others),
  );
  const url = await createDatabase();
  // Production sends no webhook to loopback.
  const product = await tenantry(teardown, url, {
    NODE_ENV: 'development',
    WEBHOOK_ALLOW_LOOPBACK: 'on',
    ORGANIZATION_GRACE_DAYS: '0',
  });
  product.import({
    users: [quiet, noisy, ...others],
    clients: work.CLIENTS,
    organizations: [ofQuiet, ...ofNoisy],
  });
  const sql = (text, ...values) => runSql(url, text, values);
  await sql(
    `WITH added AS (
       INSERT INTO roles (organization_id, name, description)
       SELECT $1, 'role ' || n, repeat('x', 2000) FROM generate_series(1, 100) n RETURNING id
     )
     INSERT INTO member_roles SELECT $1, m.id, added.id FROM members m, added WHERE organization_id = $1`,
    ofNoisy[0].id,
  );
  await sql('ANALYZE');
  const server = await product.serve();
  const [quietSession, noisySession] = await Promise.all(
    [quiet, noisy].map((who) => signIn(server, who, { client: work.WEB })),
  );
  const tokenOf = (session, { id }) => work.fetchToken(server, work.WEB, work.refresh(session, id));
  const noisyTokens = [];
  for (const own of ofNoisy) noisyTokens.push(await tokenOf(noisySession, own));
  const account = { ...work.refresh(noisySession), resource: server.config.graphqlUrl };
  return {
    ...{ server, sql, ofNoisy, noisyTokens },
    quietToken: await tokenOf(quietSession, ofQuiet),
    accountToken: await work.fetchToken(server, work.WEB, account),
  };
}

/** In a thread of its own, so that reading large answers does not count as the quiet tenant's wait. */
async function repeatQuery({ server }, name, token) {
  const workerData = { url: server.config.graphqlUrl, name, token, seconds: SECONDS };
  const [count] = await once(
    new Worker(new URL('./noise.js', import.meta.url), { workerData }),
    'message',
  );
  return `${count} answered`;
}

async function deleteLargeOrganization(setup) {
  const { sql, ofNoisy, noisyTokens } = setup;
  const { id } = ofNoisy[1];
  await sql(
    `INSERT INTO audit_events (organization_id, sequence, action, actor_type, changes)
     SELECT $1, 1000 + n, 'organization.updated', 'system', '{}' FROM generate_series(1, ${EVENTS}) n`,
    id,
  );
  await beside(setup, 'Deleting an organization with 1.5 million events', async () => {
    const start = performance.now();
    await mutate(setup, noisyTokens[1], 'mutation { deleteOrganization }');
    const answeredMs = performance.now() - start;
    while ((await sql('SELECT FROM organizations WHERE id = $1', id)).length > 0) {
      if (performance.now() - start > 300_000) throw new Error('The organization was not purged.');
      await sleep(200);
    }
    return `answered in ${answeredMs.toFixed(0)} ms, purged in ${((performance.now() - start) / 1000).toFixed(0)} s`;
  });
}

async function hangingWebhooks(setup, teardown) {
  const receiver = createServer((request, response) => {
    if (request.url === '/quiet') receiver.emit('delivered', response.end());
  }).listen(0, '127.0.0.1');
  await once(receiver, 'listening');
  teardown.add(() => receiver.close().closeAllConnections());
  const create = (token, path) => {
    const url = `http://127.0.0.1:${receiver.address().port}/${path}`;
    const input = `{ url: "${url}", eventTypes: ["member.renamed", "organization.updated"] }`;
    return mutate(setup, token, `mutation { createWebhook(input: ${input}) { secret } }`);
  };
  await create(setup.quietToken, 'quiet');
  for (const token of setup.noisyTokens) await create(token, 'noisy');
  await beside(setup, `Hanging webhooks in ${ORGANIZATIONS} organizations`, async () => {
    for (const name of ['A', 'B', 'C']) {
      await mutate(
        setup,
        setup.accountToken,
        `mutation { updateProfile(input: { name: "${name}" }) { id } }`,
      );
    }
    let slowest = 0;
    for (let n = 0; n < 24; n += 1) {
      const [start, delivered] = [
        performance.now(),
        once(receiver, 'delivered', { signal: AbortSignal.timeout(60_000) }),
      ];
      await mutate(
        setup,
        setup.quietToken,
        `mutation { updateOrganization(input: { name: "${n}" }) { id } }`,
      );
      await delivered;
      slowest = Math.max(slowest, performance.now() - start);
      await sleep(500);
    }
    return `the other's webhooks within ${slowest.toFixed(0)} ms`;
  });
  await setup.sql('DELETE FROM webhooks');
}

export async function neighbours(teardown) {
  const setup = await setUp(teardown);
  console.log("\nOne tenant's slowest query while one caller does its worst.\n");
  console.log(HEADING);
  await beside(setup, 'Nothing', () => sleep(SECONDS * 1000, ''));
  for (const name of Object.keys({ ...WITHOUT_TOKEN, ...OVER_SOCKETS }))
    await beside(setup, name, () => repeatQuery(setup, name));
  for (const [name, { token }] of Object.entries(WITH_TOKEN)) {
    await beside(setup, name, () =>
      repeatQuery(setup, name, token ? setup.accountToken : setup.noisyTokens[0]),
    );
  }
  if (existsSync('src/features/webhooks')) await hangingWebhooks(setup, teardown);
  await deleteLargeOrganization(setup);
  await setup.server.stop();
  await crowds(teardown);
}
