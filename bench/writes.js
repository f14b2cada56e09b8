import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { createDatabase, runSql } from '../test/support/database.ts';
import { signIn } from '../test/support/oauth.ts';
import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { CONNECTIONS, load } from './load.js';
import { printBeside, printHead } from './measure.js';
import { BASELINE, tenantry } from './servers.js';
import * as work from './workloads.js';

/** A server with that many organizations, and a token for each. */
async function startWith(teardown, organizations, settings, checkout) {
  const ids = Array.from({ length: organizations }, () => randomUUID());
  const url = await createDatabase();
  const product = await tenantry(teardown, url, settings, checkout);
  product.import({
    users: [work.OWNER],
    clients: work.CLIENTS,
    organizations: ids.map((id, n) => work.organizationOf(id, `bench-${n}`)),
  });
  await runSql(url, 'VACUUM ANALYZE');
  const server = await product.serve();
  const session = await signIn(server, work.OWNER, { client: work.WEB });
  const tokens = ids.map((id) => work.fetchToken(server, work.WEB, work.refresh(session, id)));
  return { server, tokens: await Promise.all(tokens) };
}

export async function startWriters(teardown, checkout) {
  const { server, tokens } = await startWith(teardown, CONNECTIONS + 1, {}, checkout);
  const followed = tokens.pop();
  subscribe(teardown, server, followed);
  const workloads = {
    'One tenant': work.createProject(server, [tokens[0]]),
    [`${CONNECTIONS} tenants`]: work.createProject(server, tokens),
    'One tenant with a subscriber': work.createProject(server, [followed]),
  };
  if (!existsSync('src/features/webhooks')) return workloads;

  // Production sends no webhook to loopback.
  const settings = { NODE_ENV: 'development', WEBHOOK_ALLOW_LOOPBACK: 'on' };
  const hooked = await startWith(teardown, 1, settings, checkout);
  subscribe(teardown, hooked.server, hooked.tokens[0]);
  await addWebhook(teardown, hooked.server, hooked.tokens[0]);
  // Last, because its deliveries go on after the load has ended.
  return {
    ...workloads,
    'The same with a webhook too': work.createProject(hooked.server, hooked.tokens),
  };
}

function subscribe(teardown, server, token) {
  const client = createClient({
    url: server.config.graphqlUrl.replace('http', 'ws'),
    webSocketImpl: WebSocket,
    connectionParams: { authorization: `Bearer ${token}` },
  });
  teardown.add(() => client.dispose());
  const fail = (reason) => {
    throw new Error(`The subscription failed: ${JSON.stringify(reason)}`);
  };
  client.subscribe(
    { query: 'subscription { organizationEvents { id action targetId changes } }' },
    { next: ({ errors }) => errors && fail(errors), error: fail, complete() {} },
  );
}

async function addWebhook(teardown, server, token) {
  const receiver = createServer((_request, response) => response.end()).listen(0, '127.0.0.1');
  await once(receiver, 'listening');
  teardown.add(() => receiver.close().closeAllConnections());
  const input = `{ url: "http://127.0.0.1:${receiver.address().port}", eventTypes: ["project.created"] }`;
  const query = `mutation { createWebhook(input: ${input}) { secret } }`;
  const creation = work.graphql(server, [token], { query }, (data) => data.createWebhook);
  await load(creation, { seconds: 0, connections: 1 });
}

export async function writes(teardown) {
  if (!existsSync('src/features/projects')) return;
  const ours = await startWriters(teardown);
  const baseline = BASELINE && (await startWriters(teardown, BASELINE));
  printHead("`createProject` with its audit event. The ratio is our requests/s to that row's.");
  for (const [name, workload] of Object.entries(ours)) {
    await printBeside(name, workload, { 'the baseline': baseline?.[name] });
  }
}
