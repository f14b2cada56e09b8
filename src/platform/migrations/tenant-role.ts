import { messageOf, SetupError } from '../errors.ts';
import type { Query } from './gaps.ts';

/**
 * Makes sure that the database user can become the tenant role. The first migration grants the
 * role only if it also creates it, which misses one that an administrator made beforehand.
 */
export async function ensureTenantRole(query: Query): Promise<void> {
  const statements = await missingStatements(query);
  if (statements.length === 0) return;
  await query(statements.join(' ')).catch(async (error: unknown) => {
    // Roles belong to the whole server, so another database's start may have been faster.
    if ((await missingStatements(query)).length === 0) return;
    throw new SetupError(
      `The database user cannot take on its tenant role (${messageOf(error)}). Have an administrator run:`,
      statements,
    );
  });
}

async function missingStatements(query: Query): Promise<string[]> {
  const isMigrated = (await query(`SELECT WHERE to_regproc('tenant_role') IS NOT NULL`)).length > 0;
  const name = isMigrated ? 'tenant_role()' : `left(current_user, 56) || '_tenant'`;
  // From PostgreSQL 16 on, a member may become the role only with the SET option.
  const rows = await query<{ statement: string }>(
    `WITH tenant AS (
       SELECT name, to_regrole(quote_ident(name)) AS id,
         current_setting('server_version_num')::int >= 160000 AS has_options
       FROM (SELECT ${name} AS name) wanted
     )
     SELECT format('CREATE ROLE %I NOLOGIN;', name) AS statement, 1 AS step FROM tenant WHERE id IS NULL
     UNION ALL
     SELECT format('GRANT %I TO %I%s;', name, session_user, CASE WHEN has_options THEN ' WITH SET TRUE' END), 2
     FROM tenant
     WHERE pg_has_role(session_user, id, CASE WHEN has_options THEN 'SET' ELSE 'MEMBER' END) IS NOT TRUE
     ORDER BY step`,
  );
  if (isMigrated && rows.length > 1) {
    // A new role would lack every privilege that the migrations gave the old one.
    throw new SetupError(
      'The tenant role is gone. See "Backup and restore" in docs/deployment.md.',
    );
  }
  return rows.map(({ statement }) => statement);
}
