import 'reflect-metadata';
import pg from 'pg';
import { Ctx, Mutation, Query, Resolver } from 'type-graphql';
import {
  MIGRATION_LOCK,
  outwaitPreparedStatements,
  SchemaWatch,
} from '../../src/platform/db/prepared/schema-watch.ts';
import { RequiresOrgScope } from '../../src/platform/index.ts';
import { loadMigrations, migrate } from '../../src/platform/migrations/migrate.ts';
import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { ORG_1 } from '../support/fixtures.ts';
import { untilWaitingForLock } from '../support/locks.ts';
import { JOB, machine } from '../support/oauth.ts';
import { untilPrepared } from '../support/prepared.ts';

const NOON = '2030-01-01T12:00:00.000Z';
const BEYOND_INT = '5000000000';
const WRITE = `
  INSERT INTO fixture_visits (organization_id, at, size) VALUES (current_organization_id(), $1, $2)
  RETURNING *, pg_typeof(at)::text AS type`;
const READ = 'SELECT * FROM fixture_visits WHERE size >= $1 LIMIT 1';

/** Is raised as soon as any request has seen the wider column. */
let size = '1';

@Resolver()
class VisitResolver {
  @RequiresOrgScope()
  @Mutation(() => String)
  async fixtureVisit(@Ctx() ctx) {
    const visit = await ctx.db.oneRow(WRITE, [NOON, size]);
    if (visit.type !== 'date') size = BEYOND_INT;
    return JSON.stringify(visit);
  }

  @RequiresOrgScope()
  @Query(() => String)
  async fixtureVisits(@Ctx() ctx) {
    return JSON.stringify(await ctx.db.rows(READ, [size]));
  }
}

const env = {
  WORKER: 'off',
  DATABASE_POOL_SIZE: '1',
  LOCK_TIMEOUT_MS: '50000',
  STATEMENT_TIMEOUT_MS: '50000',
};
const app = useApp({ env, extraFeatures: [{ resolvers: [VisitResolver] }] });

beforeEach(async () => {
  size = '1';
  await app.sql(`
    DROP TABLE IF EXISTS fixture_visits;
    CREATE TABLE fixture_visits (organization_id uuid NOT NULL REFERENCES organizations, at date, size int);
    CALL isolate_tenant_table('fixture_visits')`);
});

const WIDEN =
  'ALTER TABLE fixture_visits ALTER at TYPE timestamptz, ALTER size TYPE bigint, ADD note text';

let count = 0;
/** Returns a function that applies the SQL as a fork's next migration. */
async function migrationOf(sql) {
  const name = `Fixture${9_000_000_000_000 + (count += 1)}`;
  const next = class {
    name = name;
    up = (runner) => runner.query(sql);
  };
  const migrations = [...(await loadMigrations()), next];
  return (url = app.config.DATABASE_URL) => migrate(url, app.platform.logger, { migrations });
}

async function withClient(options, work) {
  const client = new pg.Client({ connectionString: app.config.DATABASE_URL, ...options });
  await client.connect();
  return work(client).finally(() => client.end());
}

const write = () => app.platform.inOrganization(ORG_1, ({ db }) => db.oneRow(WRITE, [NOON, 1]));

test('under load, two migrations that change types fail no request and cut no value', async () => {
  const twin = await app.startTwin({ DATABASE_POOL_SIZE: '4' });
  const { token } = await machine(app, JOB, { organization_id: ORG_1 });
  const [visits, errors] = [[], []];
  async function visit(instance) {
    for (const query of ['mutation { fixtureVisit }', '{ fixtureVisits }']) {
      const answer = await instance.api(token).attempt(query);
      errors.push(...(answer.errors ?? []));
      if (answer.data?.fixtureVisit) visits.push(JSON.parse(answer.data.fixtureVisit));
    }
  }
  let isOver = false;
  const load = [twin, twin, app].map(async (instance) => {
    while (!isOver) await visit(instance);
  });
  try {
    for (const change of [WIDEN, 'ALTER TABLE fixture_visits ALTER size TYPE numeric']) {
      await untilPrepared(app, WRITE, () => visit(app));
      await (
        await migrationOf(change)
      )();
    }
    await untilPrepared(app, WRITE, () => visit(app));
  } finally {
    isOver = true;
    await Promise.all(load).finally(() => twin.stop());
  }
  expect(errors).toEqual([]);
  const later = visits.filter(({ type }) => type !== 'date');
  expect(later.filter(({ at, note }) => at !== NOON || note !== null)).toEqual([]);
  expect(later.at(-1).size).toBe(BEYOND_INT);
});

test('a migration waits for a prepared statement that is queued behind a lock, under any name', () =>
  withClient({}, async (holder) => {
    const widen = await migrationOf(WIDEN);
    await holder.query('SELECT pg_advisory_lock(1)');
    await untilPrepared(app, WRITE, write);
    const queued = app.platform.inOrganization(ORG_1, ({ db }) =>
      Promise.all([db.rows('SELECT pg_advisory_xact_lock(1)'), db.oneRow(WRITE, [NOON, 1])]),
    );
    await untilWaitingForLock(app);
    let hasMigrated = false;
    const migrated = widen(`${app.config.DATABASE_URL}?application_name=deploy`).finally(
      () => (hasMigrated = true),
    );
    await eventually(async () => {
      const waiting = await app.sql(`SELECT FROM pg_stat_activity
        WHERE datname = current_database() AND application_name = 'deploy' AND query LIKE '%xact_start <%'`);
      expect(hasMigrated || waiting.length > 0).toBe(true);
    });
    await holder.query('SELECT pg_advisory_unlock(1)');
    const [[, visit]] = await Promise.all([queued, migrated]);
    expect(visit.type).toBe('date');
  }));

const outwait = (client, patienceMs) =>
  outwaitPreparedStatements(
    async (sql, values) => (await client.query(sql, values)).rows,
    patienceMs,
  );

test('a migrator outwaits the term, and not a second one that waits for it', () =>
  withClient({}, async (first) => {
    await untilPrepared(app, WRITE, write);
    await first.query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
    const second = migrate(app.config.DATABASE_URL, app.platform.logger);
    await untilWaitingForLock(app);
    await outwait(first, Infinity);
    const { session } = app.platform.database;
    expect(session.versionFor(WRITE, [])).toBeUndefined();
    // Nor does a new look begin a term.
    await write();
    await write();
    expect(session.versionFor(WRITE, [])).toBeUndefined();
    await first.query('SELECT pg_advisory_unlock_all()');
    expect(await second).toEqual([]);
  }));

test('a migrator gives up on a statement that does not end', () =>
  withClient({ application_name: 'report' }, (report) =>
    withClient({}, async (holder) => {
      await holder.query('SELECT pg_advisory_lock(1)');
      report.query('SELECT pg_advisory_lock(1)').catch(() => undefined);
      await untilWaitingForLock(app);
      await withClient({}, (migrator) => outwait(migrator, 50));
    }),
  ));

test('the looks need no right to write, and wait for no table', () =>
  withClient({}, async (migrator) => {
    const tables = await app.sql(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`);
    await migrator.query(`BEGIN; LOCK TABLE ${tables.map(({ tablename }) => `"${tablename}"`)}`);
    await withClient(
      { pipeline: true, options: '-c default_transaction_read_only=on' },
      async (client) => {
        const watch = new SchemaWatch(() => undefined);
        await eventually(
          async () => {
            watch.renew(client);
            await client.query('SELECT');
            expect(watch.versionFor('SELECT $1', [1])).toBeDefined();
          },
          { timeoutMs: 10_000 },
        );
      },
    );
  }));
