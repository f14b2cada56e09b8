import { loadavg } from 'node:os';
import { createDatabase, runSql } from '../test/support/database.ts';
import { signIn } from '../test/support/oauth.ts';
import { seed } from './seed.js';
import { tenantry } from './servers.js';
import * as work from './workloads.js';

const notes = (rows, text) =>
  `INSERT INTO notes (organization_id, text) SELECT $1, ${text} FROM generate_series(1, ${rows}) n`;

/** Each fills an organization of its own. */
const CASES = {
  'A new organization': notes(0, `''`),
  '100,000 rows': notes(100_000, 'repeat(md5(n::text), 4)'),
  '1,000,000 rows': notes(1_000_000, 'repeat(md5(n::text), 4)'),
  '3,000,000 rows': notes(3_000_000, 'repeat(md5(n::text), 4)'),
  '100 rows of 10 MB': notes(100, 'repeat(md5(n::text), 312500)'),
  '1,000,000 audit events': `
    INSERT INTO audit_events (organization_id, sequence, action, actor_type, changes)
    SELECT $1, 1000 + n, 'organization.updated', 'system', jsonb_build_object('name', n::text)
    FROM generate_series(1, 1000000) n`,
};

async function download(server, token) {
  const headers = { authorization: `Bearer ${token}` };
  const response = await fetch(`${server.url}/organization/export`, { headers });
  if (!response.ok) throw new Error(await response.text());
  let [lines, bytes] = [0, 0];
  for await (const chunk of response.body) {
    bytes += chunk.length;
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines += 1;
  }
  return { lines, bytes };
}

/** Until the export ends: the server's memory, and how long another tenant's query takes. */
async function watch(server, token, running) {
  let [peakMb, longestMs, isRunning] = [0, 0, true];
  const stop = () => (isRunning = false);
  running.then(stop, stop);
  while (isRunning) {
    const startedAt = performance.now();
    const answer = await fetch(server.config.graphqlUrl, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: JSON.stringify({ query: '{ organization { name } }' }),
    });
    if (!(await answer.json()).data) throw new Error("The neighbour's query failed.");
    longestMs = Math.max(longestMs, performance.now() - startedAt);
    peakMb = Math.max(peakMb, server.memoryMb());
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return [peakMb, longestMs];
}

/** Exports ever larger organizations from one server, among 10,000 others. */
export async function exporting(teardown) {
  const url = await createDatabase({ superuser: true });
  const product = await tenantry(teardown, url);
  product.import({ clients: work.CLIENTS });
  await runSql(
    url,
    `CREATE TABLE notes (
       id uuid NOT NULL DEFAULT gen_random_uuid(),
       organization_id uuid NOT NULL REFERENCES organizations,
       text text NOT NULL
     );
     CREATE INDEX ON notes (organization_id);
     CALL isolate_tenant_table('notes')`,
  );
  const [, neighbour, ...samples] = await seed(url, {
    organizations: 10_000,
    memberships: 100_000,
  });
  const server = await product.serve();
  async function tokenOf(sample) {
    const user = { ...sample, password: work.PASSWORD };
    const session = await signIn(server, user, { client: work.WEB });
    return work.fetchToken(server, work.WEB, work.refresh(session, sample.organizationId));
  }

  console.log('\n| Data | Lines | File MB | Seconds | MB before | Peak MB | Neighbour ms | Load |');
  console.log('| --- | --- | --- | --- | --- | --- | --- | --- |');
  for (const [index, [name, fill]] of Object.entries(CASES).entries()) {
    await runSql(url, fill, [samples[index].organizationId]);
    await runSql(url, 'ANALYZE');
    const [own, others] = [await tokenOf(samples[index]), await tokenOf(neighbour)];
    const [before, startedAt] = [server.memoryMb(), performance.now()];
    const running = download(server, own);
    const watched = watch(server, others, running);
    const { lines, bytes } = await running;
    const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
    const figures = [before, ...(await watched)].map((figure) => figure.toFixed(0));
    const cells = [name, lines, (bytes / 1e6).toFixed(0), seconds, ...figures];
    console.log(`| ${[...cells, loadavg()[0].toFixed(1)].join(' | ')} |`);
  }
}
