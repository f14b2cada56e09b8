import pg from 'pg';
import { pino } from 'pino';
import { loadMigrations, migrate } from '../../src/platform/migrations/migrate.ts';
import { useApp } from '../support/app.ts';
import { createDatabase, runSql, unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { ORG_1 } from '../support/fixtures.ts';

// A host like Supabase, which grants whatever is created to a role of its own.

const anon = unique('anon_');
const app = useApp(async () => {
  const url = await createDatabase();
  const grants = ['TABLES', 'SEQUENCES', 'ROUTINES', 'SCHEMAS'].map(
    (kind) => `ALTER DEFAULT PRIVILEGES GRANT ALL ON ${kind} TO ${anon};`,
  );
  await runSql(url, `CREATE ROLE ${anon} LOGIN PASSWORD '${anon}'; ${grants.join('')}`);
  return { env: { DATABASE_URL: url, WORKER: 'off' } };
});

/** Resolves to the number of rows that the statement reached, or `refused`. Nothing is kept. */
let asAnon, client;
beforeAll(async () => {
  const url = Object.assign(new URL(app.config.DATABASE_URL), { username: anon, password: anon });
  client = new pg.Client(url.href);
  await client.connect();
  await client.query(`SET app.organization_id = '${ORG_1}'`);
  asAnon = async (sql) => {
    await client.query('BEGIN');
    return client
      .query(sql)
      .then(
        ({ rowCount }) => rowCount ?? 'done',
        (error) => (error.code === '42501' ? 'refused' : error.message),
      )
      .finally(() => client.query('ROLLBACK'));
  };
});
afterAll(() => client.end());

const relations = (kinds) =>
  app.sql(
    `SELECT oid::regclass::text AS name, relrowsecurity AS "isSecured", EXISTS (
       SELECT FROM pg_policy WHERE polrelid = c.oid AND polpermissive
         AND polroles <> ARRAY[tenant_role()::regrole::oid]
     ) AS "hasWidePolicy"
     FROM pg_class c WHERE relowner = current_user::regrole AND relkind = ANY ($1)`,
    [kinds],
  );

async function warningsAtStart(migrations = undefined) {
  const warnings = [];
  const logger = pino({ level: 'warn' }, { write: (line) => warnings.push(JSON.parse(line).msg) });
  await migrate(app.config.DATABASE_URL, logger, { migrations });
  return warnings;
}

/** A fork may leave its own tables open, and gets a warning. These never count as a fork's. */
const OURS =
  /^(tenantry_\w+|graphile_worker\.\w+|api_resources|permissions|public_keys|job_runners|rate_limits|tolerated_gaps|migrations|typeorm_metadata|users|roles|role_permissions|members)$/;

function isChecked({ name }) {
  const table = name.replace(/_[a-z]+_seq$/, '');
  return OURS.test(table) || !app.logs.some(({ msg }) => msg?.includes(`and ${table} is open`));
}

test("every table is closed to the host's role, also if that names an organization", async () => {
  await app.sql(`SELECT graphile_worker.add_job('fixture')`);
  const tables = (await relations(['r', 'p'])).filter(isChecked);
  expect(tables.length).toBeGreaterThan(25);
  expect(tables.filter((table) => !table.isSecured || table.hasWidePolicy)).toEqual([]);

  const attempts = [
    ...tables.flatMap(({ name }) => [
      `TABLE ${name}`,
      `DELETE FROM ${name}`,
      `TRUNCATE ${name} CASCADE`,
    ]),
    ...(await relations(['v', 'm'])).filter(isChecked).map(({ name }) => `TABLE ${name}`),
    ...(await relations(['S'])).filter(isChecked).map(({ name }) => `SELECT setval('${name}', 1)`),
    `INSERT INTO migrations VALUES (1000, 1, 'Planted')`,
    `INSERT INTO roles (organization_id, name) VALUES ('${ORG_1}', 'planted')`,
    `SELECT graphile_worker.add_job('planted')`,
    `CALL grant_to_tenant('roles', 'SELECT')`,
  ];
  for (const sql of attempts) {
    expect([sql, (await asAnon(sql)) || 'refused']).toEqual([sql, 'refused']);
  }
  const definers = await app.sql(
    `SELECT proname, has_function_privilege($1, oid, 'EXECUTE') AS "isOpen" FROM pg_proc WHERE prosecdef`,
    [anon],
  );
  expect(definers).toContainEqual({ proname: 'tenantry_matching_ids', isOpen: false });
  expect(definers.filter(({ isOpen }) => isOpen)).toEqual([]);
});

test("a fork's open tables get a warning at start, with a fix that works", async () => {
  await app.sql(`
    CREATE TABLE fixture_private (id serial);
    CREATE TABLE fixture_global AS SELECT 1 AS id;
    COMMENT ON TABLE fixture_global IS 'Global: a list for all.';
    CALL grant_to_tenant('fixture_global', 'SELECT');
    CREATE VIEW fixture_view AS TABLE users;
    CREATE TABLE fixture_isolated (organization_id uuid);
    CALL isolate_tenant_table('fixture_isolated');
    CREATE TABLE fixture_policy (organization_id uuid);
    ALTER TABLE fixture_policy ENABLE ROW LEVEL SECURITY;
    CREATE POLICY own ON fixture_policy USING (organization_id = current_organization_id())`);
  const ofFixtures = async () => (await warningsAtStart()).filter((it) => it.includes('fixture_'));
  const warnings = await ofFixtures();
  expect(warnings).toEqual(
    ['global', 'policy', 'private', 'view'].map((name) =>
      expect.stringContaining(`${anon}, and fixture_${name} is open`),
    ),
  );
  for (const warning of warnings) await app.sql(/In a migration: (.*)\.$/.exec(warning)[1]);
  expect(await ofFixtures()).toEqual([]);
  expect(await asAnon('TABLE fixture_global')).toBe(0);
  expect(await asAnon('TRUNCATE fixture_private')).toBe('refused');
  const rows = await app.platform.inOrganization(ORG_1, ({ db }) =>
    db.rows('TABLE fixture_global'),
  );
  expect(rows).toEqual([{ id: 1 }]);
});

test('a table that ctx.db reads is not closed to it by mistake', async () => {
  await app.sql(
    `CREATE TABLE fixture_read (id int); CALL grant_to_tenant('fixture_read', 'SELECT')`,
  );
  const closing = app.sql(`CALL close_to_other_roles('fixture_read')`);
  await expect(closing.finally(() => app.sql('DROP TABLE fixture_read'))).rejects.toThrow(
    'ctx.db would find',
  );
});

test('a migration that deadlocks with a running instance is tried again', async () => {
  await app.sql('CREATE TABLE fixture_first (); CREATE TABLE fixture_second ()');
  const { pathname } = new URL(app.config.DATABASE_URL);
  const request = new pg.Client(
    Object.assign(new URL(process.env.TEST_POSTGRES_URL), { pathname }).href,
  );
  await request.connect();
  // So that the migration is the one that PostgreSQL ends.
  await request.query(`SET deadlock_timeout = '1min'; BEGIN; TABLE fixture_second`);
  let answered;
  class Locking9999999999999 {
    async up(runner) {
      await runner.query('LOCK fixture_first');
      if (!answered) {
        answered = request.query('TABLE fixture_first').finally(() => request.end());
        const waiting = 'SELECT FROM pg_locks WHERE pid = $1 AND NOT granted';
        await eventually(async () =>
          expect(await app.sql(waiting, [request.processID])).toHaveLength(1),
        );
      }
      await runner.query('LOCK fixture_second');
    }
  }
  const warnings = await warningsAtStart([...(await loadMigrations()), Locking9999999999999]);
  await answered;
  expect(warnings).toContain('migrating again after a deadlock');
});
