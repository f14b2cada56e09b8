import { pino } from 'pino';
import { migrate } from '../../src/platform/migrations/migrate.ts';
import { createDatabase, runSql } from '../../testing/database.ts';

export { copyMigratedDatabase, createDatabase, runSql } from '../../testing/database.ts';
export { unique } from '../../testing/unique.ts';

/** A database at today's version that the SQL has then changed, as a fork's migration would. */
export async function createForkedDatabase(sql, emptyDatabaseUrl = undefined) {
  const url = emptyDatabaseUrl ?? (await createDatabase());
  await migrate(url, pino({ level: 'silent' }));
  await runSql(url, sql);
  return url;
}

/** Every row of every table, job queue included, as one text. */
export async function dumpDatabase(url) {
  const tables = await runSql(
    url,
    `SELECT query_to_xml(format('TABLE %I.%I', schemaname, tablename), false, false, '') AS rows
     FROM pg_tables WHERE schemaname IN ('public', 'graphile_worker') ORDER BY tablename`,
  );
  return tables.map(({ rows }) => rows).join('\n');
}
