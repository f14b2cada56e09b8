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

/**
 * A copy of a database at today's version, which the first caller of the run migrates. All copies
 * have one owner and one tenant role, so a test that changes a role needs `createDatabase`.
 */
export async function copyMigratedDatabase() {
  const server = process.env.TEST_POSTGRES_URL;
  const admin = new pg.Client(server);
  await admin.connect();
  const findOwner = async () => {
    const sql = `SELECT datdba::regrole AS owner FROM pg_database WHERE datname = 'migrated'`;
    return (await admin.query(sql)).rows[0]?.owner;
  };
  try {
    await admin.query(`SELECT pg_advisory_lock(hashtext('migrated'))`);
    if (!(await findOwner())) {
      const url = await createDatabase();
      await migrate(url, pino({ level: 'silent' }));
      await admin.query(`ALTER DATABASE ${new URL(url).username} RENAME TO migrated`);
    }
    const [name, owner] = [unique(), await findOwner()];
    await admin.query(`CREATE DATABASE ${name} TEMPLATE migrated OWNER ${owner}`);
    return Object.assign(new URL(server), { username: owner, password: owner, pathname: name })
      .href;
  } finally {
    await admin.end();
  }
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
