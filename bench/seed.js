import { hashPassword } from '../src/features/accounts/passwords.ts';
import { hashSecret } from '../src/platform/secrets/secrets.ts';
import { runSql } from '../test/support/database.ts';
import { PASSWORD, SECRET } from './workloads.js';

/** How many tenants the load is spread over, each with a machine client and a user of its own. */
export const SAMPLES = 500;

/**
 * Fills a migrated database. Organization 0 has a tenth of all memberships, scattered among the
 * others' as they would be after years of growth, and user 0 is in a hundredth of the organizations.
 */
export async function seed(url, { organizations, memberships }) {
  const step = organizations / SAMPLES;
  const traveller = organizations / 100;
  const sampled = `FROM generate_series(0, ${organizations - 1}, ${step}) n`;
  await runSql(
    url,
    `SET session_replication_role = replica; -- The rows are right by construction.
     CREATE FUNCTION pg_temp.id(kind int, n int) RETURNS uuid IMMUTABLE
       RETURN ('00000000-0000-4000-800' || kind || '-' || lpad(n::text, 12, '0'))::uuid;

     CREATE TEMP TABLE seat AS
       SELECT n, CASE WHEN n % 10 = 0 THEN 0 ELSE 1 + (n - n / 10 - 1) % ${organizations - 1} END AS org,
         CASE WHEN n > ${memberships - traveller * 1.11} AND n % 10 <> 0 THEN 0 ELSE n END AS person
       FROM generate_series(0, ${memberships - 1}) n;

     INSERT INTO organizations (id, slug, name)
       SELECT pg_temp.id(1, n), 'org-' || n, 'Organization ' || n FROM generate_series(0, ${organizations - 1}) n;
     INSERT INTO users (id, email, name)
       SELECT pg_temp.id(2, n), 'user' || n || '@example.com', 'User ' || n FROM seat WHERE person = n;
     INSERT INTO members (id, organization_id, user_id, search_text, sort_name, sort_email)
       SELECT pg_temp.id(3, n), pg_temp.id(1, org), u.id, lower(name || chr(10) || email), name, email
       FROM seat JOIN users u ON u.id = pg_temp.id(2, person) ORDER BY n;
     INSERT INTO member_roles
       SELECT pg_temp.id(1, org), pg_temp.id(3, n), roles.id FROM seat
       JOIN roles ON built_in = CASE WHEN n < ${organizations * 1.2} THEN 'owner' ELSE 'member' END;

     INSERT INTO clients (id, owner_organization_id, name, type)
       SELECT 'job' || n, pg_temp.id(1, n), 'Job', 'machine' ${sampled};
     INSERT INTO client_secrets SELECT 'job' || n, '${hashSecret(SECRET)}' ${sampled};
     INSERT INTO client_links (id, organization_id, client_id) SELECT pg_temp.id(4, n), pg_temp.id(1, n), 'job' || n ${sampled};
     INSERT INTO client_link_roles
       SELECT pg_temp.id(1, n), pg_temp.id(4, n), roles.id ${sampled}, roles WHERE built_in = 'member';`,
  );
  const samples = await runSql(
    url,
    `SELECT organization_id AS "organizationId", client_id AS "clientId", u.id AS "userId", email
     FROM client_links l, LATERAL (
       SELECT user_id FROM members WHERE organization_id = l.organization_id ORDER BY id LIMIT 1
     ) m JOIN users u ON u.id = user_id
     ORDER BY 1`,
  );
  await runSql(url, 'INSERT INTO passwords SELECT unnest($1::uuid[]), $2', [
    samples.map(({ userId }) => userId),
    await hashPassword(PASSWORD),
  ]);
  await runSql(url, 'VACUUM ANALYZE');
  await runSql(url, 'CHECKPOINT');
  return samples;
}
