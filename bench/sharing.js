import { randomUUID } from 'node:crypto';
import { createDatabase, runSql } from '../test/support/database.ts';
import { signIn } from '../test/support/oauth.ts';
import { measure, printHead, printRow } from './measure.js';
import { tenantry } from './servers.js';
import * as work from './workloads.js';

const ROWS = 100_000;
const ADMIN = { name: 'Admin', email: 'admin@bench.example', password: work.PASSWORD };

/** One project in a hundred is shared with the admin: half of those directly, and half by a team. */
const projects = (open, restricted) => `
  INSERT INTO projects (organization_id, name, is_restricted)
    SELECT tenant, n, tenant = '${restricted}'
    FROM unnest(ARRAY['${open}', '${restricted}']::uuid[]) tenant, generate_series(1, ${ROWS}) n ORDER BY 1, n;
  INSERT INTO audit_events (organization_id, sequence, action, actor_type, target_id, changes)
    SELECT organization_id, 100 + name::int, 'project.created', 'system', id, '{}' FROM projects;
  INSERT INTO tenantry_teams (organization_id, name, name_key) VALUES ('${restricted}', 'Team', 'team');
  INSERT INTO tenantry_team_members SELECT organization_id, t.id, m.id
    FROM tenantry_teams t JOIN members m USING (organization_id) JOIN users u ON u.id = user_id WHERE email = '${ADMIN.email}';
  INSERT INTO tenantry_shares (organization_id, row_id, member_id, team_id, level)
    SELECT organization_id, id, CASE name::int % 200 WHEN 0 THEN member_id END,
      CASE name::int % 200 WHEN 100 THEN team_id END, 'VIEW'
    FROM projects JOIN tenantry_team_members USING (organization_id) WHERE name::int % 100 = 0;
  -- All others are someone else's.
  INSERT INTO tenantry_shares (organization_id, row_id, member_id, level)
    SELECT organization_id, p.id, m.id, 'MANAGE' FROM projects p JOIN members m USING (organization_id)
    WHERE is_restricted AND m.id NOT IN (SELECT member_id FROM tenantry_team_members)`;

export async function sharing(teardown) {
  const ids = [randomUUID(), randomUUID()];
  const url = await createDatabase();
  const product = await tenantry(teardown, url);
  product.import({
    users: [work.OWNER, ADMIN],
    clients: work.CLIENTS,
    organizations: ids.map((id, n) => {
      const organization = work.organizationOf(id, `bench-${n}`);
      organization.members.push({ email: ADMIN.email, roles: ['admin'] });
      return organization;
    }),
  });
  await runSql(url, projects(...ids));
  await runSql(url, 'VACUUM ANALYZE');
  const server = await product.serve();
  const session = await signIn(server, ADMIN, { client: work.WEB });
  const tokens = await Promise.all(
    ids.map((id) => work.fetchToken(server, work.WEB, work.refresh(session, id))),
  );

  printHead(
    '100,000 restricted projects, one request at a time. The ratio is to the time among open ones.',
  );
  const LOG = 'auditLog(action: "project.created")';
  for (const [name, field, total] of [
    ['A page of 20', 'projects', ''],
    ['The same with its total', 'projects', 'totalCount'],
    ['A page of their events', LOG, ''],
    ['The same with its total', LOG, 'totalCount'],
  ]) {
    const query = `{ organization { list: ${field} { nodes { id createdAt } ${total} } } }`;
    const workloads = [ROWS, ROWS / 100].map((seen, n) =>
      work.graphql(
        server,
        [tokens[n]],
        { query },
        ({ organization: { list } }) =>
          list.nodes.length === 20 && (!total || list.totalCount === seen),
      ),
    );
    const [open, restricted] = await measure(workloads, { connections: 1, seconds: 2 });
    printRow(name, restricted, restricted.p50 / open.p50);
    printRow('  among open ones', open);
  }
}
