import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { createDatabase, runSql } from '../test/support/database.ts';
import { measure, printHead, printRow } from './measure.js';
import { BASELINE, tenantry } from './servers.js';
import * as work from './workloads.js';

const ROWS = 100_000;
const ALONE = { connections: 1, seconds: 2 };

/** For each term, a first page without and with the total. */
function searches(server, token, field, terms) {
  return terms.flatMap(([name, search, matches]) =>
    ['', 'totalCount'].map((total) => {
      const query = `query ($search: String) { list: ${field}(search: $search) { nodes { id } ${total} } }`;
      const isRight = ({ list }) =>
        list.nodes.length === Math.min(matches, 20) && (!total || list.totalCount === matches);
      const workload = work.graphql(server, [token], { query, variables: { search } }, isRight);
      return [total ? '  with its total' : name, workload];
    }),
  );
}

async function startUsers(teardown, checkout) {
  const url = await createDatabase();
  const product = await tenantry(teardown, url, {}, checkout);
  product.import({ clients: [{ ...work.JOB, name: 'Job', type: 'machine', operator: true }] });
  await runSql(
    url,
    `INSERT INTO users (email, name)
     SELECT 'user' || n || '@example.com', CASE n % 10 WHEN 0 THEN 'Zoë ' ELSE 'User ' END || n
     FROM generate_series(1, ${ROWS}) n`,
  );
  await runSql(url, 'VACUUM ANALYZE');
  const server = await product.serve();
  const grant = { grant_type: 'client_credentials', scope: 'manage:platform' };
  return searches(server, await work.fetchToken(server, work.JOB, grant), 'allUsers', [
    ['One match', 'USER9990@', 1],
    ['No match', 'nobody', 0],
    ['All match', 'example', ROWS],
  ]);
}

/** The small tenant's rows are scattered among the huge one's, and have the same words. */
const notes = (huge, small) => `
  CREATE TABLE notes (
    id uuid PRIMARY KEY DEFAULT uuid_v7(), created_at timestamptz NOT NULL DEFAULT now(),
    organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE, body text NOT NULL,
    words tsvector NOT NULL GENERATED ALWAYS AS (to_tsvector('english', body)) STORED,
    UNIQUE (organization_id, id)
  );
  INSERT INTO notes (organization_id, body)
    SELECT tenant, format('The printer on floor f%s of house h%s in town t%s jams, says case c%s', n % 20, n % 100, n % 1000, n)
    FROM generate_series(1, ${ROWS}) n, unnest(ARRAY['${huge}', '${small}']::uuid[]) tenant
    WHERE tenant = '${huge}' OR n % 1000 = 0 ORDER BY n;
  CREATE INDEX ON notes USING gin (words);
  CALL isolate_tenant_table('notes')`;

async function startNotes(teardown) {
  const ids = [randomUUID(), randomUUID()];
  const url = await createDatabase();
  const typeScript = { TSX_TSCONFIG_PATH: resolve('bench/fork/tsconfig.json') };
  const product = await tenantry(teardown, url, typeScript);
  const clients = [{ id: work.JOB.id, roles: ['member'] }];
  product.import({
    clients: work.CLIENTS,
    users: [work.OWNER],
    organizations: ids.map((id, n) => ({ ...work.organizationOf(id, `bench-${n}`), clients })),
  });
  await runSql(url, notes(...ids));
  await runSql(url, 'VACUUM ANALYZE');
  const program = ['--import', import.meta.resolve('tsx'), resolve('bench/fork/notes.ts')];
  const server = await product.serve(program);
  const [huge, small] = await Promise.all(
    ids.map((id) => work.fetchToken(server, work.JOB, work.credentials(id))),
  );
  return [
    ...searches(server, huge, 'notes', [
      ['One match', 'printers c9990', 1],
      ['No match', 'scanner', 0],
      ['100 match', 't7', ROWS / 1000],
      ['1,000 match', 'h7', ROWS / 100],
      ['5,000 match', 'f7', ROWS / 20],
      ['All match', 'printers', ROWS],
    ]),
    ...searches(server, small, 'notes', [
      ['A tenant of 100 rows beside it, all match', 'printers', ROWS / 1000],
    ]),
  ];
}

export async function search(teardown) {
  const ours = await startUsers(teardown);
  const baseline = BASELINE ? await startUsers(teardown, BASELINE) : [];
  printHead('`allUsers(search:)` among 100,000. The ratio is to the baseline, if there is one.');
  for (const [index, [name, workload]] of ours.entries()) {
    const [now, before] = await measure([workload, baseline[index]?.[1] ?? []].flat(), ALONE);
    printRow(name, now, before && now.rate / before.rate);
    if (before) printRow('  the baseline', before);
  }

  const workloads = await startNotes(teardown);
  printHead("A fork's full-text search among 100,000 rows, one request at a time.");
  for (const [name, workload] of workloads) printRow(name, ...(await measure([workload], ALONE)));
}
