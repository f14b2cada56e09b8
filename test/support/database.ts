import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { pino } from 'pino';
import { migrate } from '../../src/platform/migrations/migrate.ts';

/** A name that no other test uses. */
export const unique = (prefix = 't') => prefix + randomUUID().replaceAll('-', '').slice(0, 12);

/** Runs one statement on a connection of its own, and returns the rows. */
export async function runSql(url, text, values = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/**
 * An empty database. Its owner has CREATEROLE and is no superuser, as on managed PostgreSQL,
 * unless `superuser` is asked for.
 */
export async function createDatabase({ superuser = false } = {}) {
  const server = process.env.TEST_POSTGRES_URL;
  const name = unique();
  const rights = superuser ? 'SUPERUSER' : 'CREATEROLE';
  await runSql(server, `CREATE ROLE ${name} LOGIN ${rights} PASSWORD '${name}'`);
  await runSql(server, `CREATE DATABASE ${name} OWNER ${name}`);
  return Object.assign(new URL(server), { username: name, password: name, pathname: name }).href;
}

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
