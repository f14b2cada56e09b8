import pg from 'pg';
import { pino } from 'pino';
import { isFork, loadProjectApp } from '../scripts/project.ts';
import { migrate } from '../src/platform/migrations/migrate.ts';
import { runSetting } from './run-settings.ts';
import type { Unchecked } from './unchecked.ts';
import { unique } from './unique.ts';

/** Runs one statement on a connection of its own, and returns the rows. */
export async function runSql<Row = Unchecked>(url: string, text: string, values: unknown[] = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows as Row[];
  } finally {
    await client.end();
  }
}

function urlOf(database: string, owner: string): string {
  const server = new URL(runSetting('TEST_POSTGRES_URL'));
  return Object.assign(server, { username: owner, password: owner, pathname: database }).href;
}

/**
 * An empty database. Its owner has CREATEROLE and is no superuser, as on managed PostgreSQL,
 * unless `superuser` is asked for.
 */
export async function createDatabase({ superuser = false } = {}): Promise<string> {
  const server = runSetting('TEST_POSTGRES_URL');
  const name = unique();
  const rights = superuser ? 'SUPERUSER' : 'CREATEROLE';
  await runSql(server, `CREATE ROLE ${name} LOGIN ${rights} PASSWORD '${name}'`);
  await runSql(server, `CREATE DATABASE ${name} OWNER ${name}`);
  return urlOf(name, name);
}

/**
 * A copy of a database at today's version, which the first caller of the run migrates. All copies
 * have one owner and one tenant role, so a test that changes a role needs `createDatabase`.
 */
export async function copyMigratedDatabase(): Promise<string> {
  const admin = new pg.Client(runSetting('TEST_POSTGRES_URL'));
  await admin.connect();
  try {
    await admin.query(`SELECT pg_advisory_lock(hashtext('migrated'))`);
    const { rows } = await admin.query<{ owner: string }>(
      `SELECT datdba::regrole AS owner FROM pg_database WHERE datname = 'migrated'`,
    );
    const [name, owner] = [unique(), rows[0]?.owner ?? (await createMigrated(admin))];
    await admin.query(`CREATE DATABASE ${name} TEMPLATE migrated OWNER ${owner}`);
    return urlOf(name, owner);
  } finally {
    await admin.end();
  }
}

/** Returns its owner. */
async function createMigrated(admin: pg.Client): Promise<string> {
  const url = await createDatabase();
  // A fork's has every table, because its tests may start a feature that its app does not list.
  const options = isFork ? {} : { features: (await loadProjectApp()).features };
  await migrate(url, pino({ level: 'silent' }), options);
  const { username } = new URL(url);
  await admin.query(`ALTER DATABASE ${username} RENAME TO migrated`);
  return username;
}
