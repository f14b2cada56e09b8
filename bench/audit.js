import { randomUUID } from 'node:crypto';
import { createDatabase, runSql } from '../test/support/database.ts';
import { signIn } from '../test/support/oauth.ts';
import { measure, printHead, printRow } from './measure.js';
import { tenantry } from './servers.js';
import * as work from './workloads.js';

const EVENTS = 100_000;
const MEMBERS = 1_000;
const people = Array.from({ length: MEMBERS }, (_, n) => ({
  name: `User ${n}`,
  email: `user${n}@bench.example`,
}));

/** The members take turns at editing 10,000 projects. */
const events = (id) => `
  INSERT INTO audit_events
    (organization_id, sequence, action, actor_type, actor_id, target_id, changes, tenantry_names)
  SELECT '${id}', ${2 * MEMBERS} + n, 'project.updated', 'user', users.id, md5((n % 10000)::text)::uuid,
    '{"description": "New"}', jsonb_build_object('target', jsonb_build_object('name', 'Project ' || n % 10000))
  FROM generate_series(1, ${EVENTS}) n JOIN users ON email = 'user' || n % ${MEMBERS} || '@bench.example'
  ORDER BY n`;

const LOG = `query ($search: String) {
  organization { auditLog(search: $search) { nodes { id summary } } }
}`;

export async function audit(teardown) {
  const id = randomUUID();
  const url = await createDatabase();
  const product = await tenantry(teardown, url);
  const organization = work.organizationOf(id, 'bench');
  organization.members.push(...people.map(({ email }) => ({ email, roles: ['member'] })));
  const users = [work.OWNER, ...people];
  product.import({ users, clients: work.CLIENTS, organizations: [organization] });
  await runSql(url, events(id));
  await runSql(url, 'VACUUM ANALYZE');
  const server = await product.serve();
  const session = await signIn(server, work.OWNER, { client: work.WEB });
  const token = await work.fetchToken(server, work.WEB, work.refresh(session, id));

  printHead('A log of 100,000 events by 1,000 members, one request at a time.');
  for (const [name, search, found] of [
    ['A page of 20 sentences', null, 20],
    ['Search for one member', 'User 777', 20],
    ['Search with no match', 'nobody', 0],
  ]) {
    const isRight = ({ organization: { auditLog } }) =>
      auditLog.nodes.filter(({ summary }) => /^User \d+ .*Project/.test(summary)).length === found;
    const workload = work.graphql(server, [token], { query: LOG, variables: { search } }, isRight);
    printRow(name, ...(await measure([workload], { connections: 1, seconds: 2 })));
  }

  const startedAt = performance.now();
  const headers = { authorization: `Bearer ${token}` };
  const csv = await (await fetch(`${server.url}/organization/audit-log.csv`, { headers })).text();
  if (csv.split('"project.updated"').length - 1 !== EVENTS) throw new Error('The CSV lacks events');
  console.log(`\nAll of it as CSV: ${((performance.now() - startedAt) / 1000).toFixed(1)} s`);
}
