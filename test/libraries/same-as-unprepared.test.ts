import { inspect } from 'node:util';
import fc from 'fast-check';
import pg from 'pg';
import { MAX_PREPARED } from '../../src/platform/db/prepared/prepared-statements.ts';
import { useApp } from '../support/app.ts';
import { runSql } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { ORG_1, ORG_2 } from '../support/fixtures.ts';
import { lockTable } from '../support/locks.ts';
import { lookAgain, preparedWith, runsOf, untilPrepared } from '../support/prepared.ts';

const app = useApp({ env: { WORKER: 'off', DATABASE_POOL_SIZE: '1' } });
const rows = (text, values) => app.platform.database.acrossTenants.rows(text, values);
const byHand = (text) => runSql(app.config.DATABASE_URL, text);

let plain;
beforeAll(async () => {
  plain = new pg.Client({ connectionString: app.config.DATABASE_URL, pipeline: true });
  await plain.connect();
});
afterAll(() => plain.end());

describe('generated transactions', () => {
  /** Each side has a table of its own, so that ours is changed by nothing but the steps. */
  const TABLES = { ours: 'fixture_ours', plain: 'fixture_plain' };
  const STATEMENTS = [
    'SELECT * FROM things WHERE key >= $1 AND $2::text IS NOT NULL ORDER BY organization_id, key',
    'SELECT value FROM things WHERE key = $1 OR $2::text IS NULL ORDER BY organization_id, key',
    'SELECT count(*) FROM things WHERE key <> $1 AND value = $2',
    'UPDATE things SET value = $2 WHERE key = $1',
    `INSERT INTO things (organization_id, key, value) VALUES ('${ORG_1}', $1, $2)
     ON CONFLICT (organization_id, key) DO UPDATE SET value = excluded.value RETURNING *`,
    'SELECT 6 / $1 AS share, $2::text, current_organization_id(), current_user = session_user AS owns',
    // It can be prepared only while the column is there.
    'SELECT extra, $2::text FROM things WHERE key = $1 ORDER BY organization_id',
  ];
  const CHANGES = [
    ...['int', 'numeric', 'text'].map(
      (type) => `ALTER value TYPE ${type} USING length(value::text)::${type}`,
    ),
    'ADD IF NOT EXISTS extra int DEFAULT 7',
    'DROP IF EXISTS extra',
  ].map((change) => `ALTER TABLE things ${change}`);

  const value = fc.constantFrom('1', '1', '2', '2', '3', null, '1.5', 'a');
  const statement = fc.record({
    text: fc.constantFrom(...STATEMENTS),
    view: fc.constantFrom('owner', ORG_1, ORG_2),
    // Side by side. From the sixth run on, PostgreSQL may keep the plan.
    runs: fc.array(fc.tuple(fc.constantFrom(1, 2, 1, 2, 3, 0, null), value), {
      minLength: 1,
      maxLength: 4,
    }),
  });
  const change = fc.constantFrom(...CHANGES).map((text) => ({ text, view: 'owner', runs: [[]] }));
  const step = fc.oneof({ weight: 25, arbitrary: statement }, { weight: 1, arbitrary: change });
  const transaction = fc.record({
    steps: fc.array(fc.tuple(step, fc.constantFrom('keep', 'keep', 'undo', 'no savepoint')), {
      maxLength: 6,
    }),
    commits: fc.boolean(),
    // Made between two transactions, on another connection.
    changeBefore: fc
      .option(fc.constantFrom(...CHANGES), { freq: 2 })
      .chain((it) => fc.constantFrom(it, null, null, null, null)),
    isCrowded: fc.nat(39).map((n) => n === 20),
  });

  const shown = (result) => ({
    rows: result.rows,
    count: result.rowCount,
    columns: result.fields.map((it) => [it.name, it.dataTypeID]),
  });

  /** After a failure ours repeats the reason, so only the first failure is compared. */
  async function outcomesOf(steps, send) {
    const outcomes = [];
    for (const [{ text, view, runs }, ending] of steps) {
      if (ending !== 'no savepoint') await send('owner', 'SAVEPOINT step');
      const settled = await Promise.allSettled(runs.map((values) => send(view, text, values)));
      const failure = settled.find(({ reason }) => reason)?.reason;
      outcomes.push(
        settled.map(({ value }) => value && shown(value)),
        failure?.code,
      );
      if (failure && ending === 'no savepoint') return { outcomes, hasFailed: true };
      if (failure || ending === 'undo') await send('owner', 'ROLLBACK TO step');
    }
    return { outcomes, hasFailed: false };
  }

  async function onOurs({ steps, commits }) {
    const ours = app.platform.database.begin();
    const send = (view, text, values) =>
      (view === 'owner' ? ours.acrossTenants : ours.dbOf(view)).send({
        text: text.replace('things', TABLES.ours),
        values,
      });
    try {
      const { outcomes, hasFailed } = await outcomesOf(steps, send);
      if (commits && !hasFailed) await ours.commit();
      return outcomes;
    } finally {
      await ours.close();
    }
  }

  async function onPlain({ steps, commits }) {
    await plain.query('BEGIN');
    function send(view, text, values) {
      const become =
        view === 'owner'
          ? 'RESET ROLE'
          : `SELECT set_config('role', tenant_role(), true), set_config('app.organization_id', '${view}', true)`;
      plain.query(become).catch(() => undefined);
      return plain.query(text.replace('things', TABLES.plain), values);
    }
    const { outcomes } = await outcomesOf(steps, send);
    await plain.query(commits ? 'COMMIT' : 'ROLLBACK');
    return outcomes;
  }

  test('give the results and errors of a connection that prepares nothing', async () => {
    for (const table of Object.values(TABLES)) {
      await app.sql(`
        CREATE TABLE ${table} (organization_id uuid, key int, value int, PRIMARY KEY (organization_id, key));
        INSERT INTO ${table} SELECT id, n, n FROM organizations, generate_series(1, 2) n;
        CALL isolate_tenant_table('${table}')`);
    }
    const seen = { byKeptPlan: new Set(), most: 0 };
    let crowd = 0;
    const check = async (work) => {
      for (const table of work.changeBefore ? Object.values(TABLES) : []) {
        await app.sql(work.changeBefore.replace('things', table));
      }
      if (work.isCrowded) {
        await lookAgain(app);
        const crowding = app.platform.database.begin();
        const texts = Array.from({ length: MAX_PREPARED + 5 }, () => `SELECT $1::int + ${crowd++}`);
        await crowding.run(() =>
          Promise.all(texts.map((text) => crowding.acrossTenants.rows(text, [1]))),
        );
      }
      const [actual, expected] = [await onOurs(work), await onPlain(work)];
      expect(inspect(actual, { depth: null })).toBe(inspect(expected, { depth: null }));
      const prepared = await preparedWith(app);
      seen.most = Math.max(seen.most, prepared.length);
      for (const { text, byKeptPlan } of prepared) if (byKeptPlan > 0) seen.byKeptPlan.add(text);
    };
    // Each case starts from what the one before has left, so a smaller one would show nothing.
    await fc.assert(fc.asyncProperty(transaction, check), {
      seed: 1,
      numRuns: 200,
      endOnFailure: true,
    });
    const stored = (table) => app.sql(`SELECT * FROM ${table} ORDER BY organization_id, key`);
    expect(await stored(TABLES.ours)).toEqual(await stored(TABLES.plain));
    expect(seen.most).toBe(MAX_PREPARED);
    expect(
      [...seen.byKeptPlan].filter((text) => text.includes(TABLES.ours)).length,
    ).toBeGreaterThan(2);
  });
});

test('a statement is prepared apart for the values that are null', async () => {
  const text = 'SELECT count(*) FROM users WHERE $1::text IS NULL OR email = $1';
  await untilPrepared(app, text, () => rows(text, ['a']));
  await eventually(
    async () => {
      await rows(text, [null]);
      expect(await preparedWith(app, text)).toHaveLength(2);
    },
    { timeoutMs: 10_000 },
  );
});

test('a tenant cannot call a closed function by a plan that the owner has left', async () => {
  await app.sql(`
    CREATE FUNCTION fixture_closed(n int) RETURNS int RETURN n;
    REVOKE ALL ON FUNCTION fixture_closed FROM PUBLIC`);
  const text = 'SELECT fixture_closed($1)';
  for (let run = 0; run < 3; run += 1) await untilPrepared(app, text, () => rows(text, [1]));
  const asTenant = app.platform.inOrganization(ORG_1, ({ db }) => db.rows(text, [1]));
  await expect(asTenant).rejects.toThrow('permission denied');
});

test.each([
  ['a literal that reads the clock', `SELECT 'now'::timestamptz, $1::text`, 'a'],
  ['a literal that depends on the time zone', `SELECT '2030-01-01'::timestamptz, $1::text`, 'a'],
  ['a search', `SELECT FROM users WHERE email LIKE $1`, 'a%'],
  ['bulk work', 'SELECT length($1)', 'a'.repeat(20_000)],
])('%s is planned each time', async (_name, text, value) => {
  await untilPrepared(app, 'AS beside', () =>
    rows(text, [value]).then(() => rows('SELECT $1::int AS beside', [1])),
  );
  expect(await preparedWith(app, text)).toEqual([]);
});

test('a change of the schema through the app counts at once, inside its transaction and after it', async () => {
  await app.sql('CREATE TABLE fixture_own AS SELECT 1 AS n');
  const text = 'SELECT n FROM fixture_own WHERE n <= $1';
  await untilPrepared(app, text, () => rows(text, ['1']));
  const changing = app.platform.database.begin();
  await changing.run(async () => {
    await changing.acrossTenants.query('ALTER TABLE fixture_own ALTER n TYPE numeric');
    expect(await changing.acrossTenants.rows(text, ['1.5'])).toEqual([{ n: '1' }]);
  });
  expect(await rows(text, ['1.5'])).toEqual([{ n: '1' }]);
});

describe('a change of the schema by hand', () => {
  const SWAP = `ALTER TABLE fixture_a RENAME TO fixture_c; ALTER TABLE fixture_b RENAME TO fixture_a`;
  const MOOD = `DROP TYPE IF EXISTS fixture_mood; CREATE DOMAIN fixture_mood AS`;
  const WRAP = `DROP FUNCTION IF EXISTS fixture_wrap; CREATE FUNCTION fixture_wrap`;
  beforeEach(() =>
    app.sql(`
      DROP TABLE IF EXISTS fixture_a, fixture_b, fixture_c;
      CREATE TABLE fixture_a AS SELECT 1 AS n;
      CREATE TABLE fixture_b AS SELECT 1.5 AS n;
      DROP TYPE IF EXISTS fixture_size; CREATE TYPE fixture_size AS ENUM ('s', 'l');
      ${MOOD} int; ${WRAP}(n int) RETURNS text RETURN n::text`),
  );

  test.each([
    [
      'a column',
      'SELECT FROM fixture_a WHERE n <= $1',
      'ALTER TABLE fixture_a ALTER n TYPE numeric',
    ],
    ['a table’s name', 'SELECT FROM fixture_a WHERE n <= $1', SWAP],
    ['a type', 'SELECT $1::fixture_mood::text', `${MOOD} numeric`],
    ['a function', 'SELECT fixture_wrap($1)', `${WRAP}(n numeric) RETURNS text RETURN n::text`],
    [
      'an enum',
      `SELECT 's'::fixture_size, $1::text`,
      `ALTER TYPE fixture_size RENAME VALUE 's' TO 'xs'; ALTER TYPE fixture_size ADD VALUE 's'`,
    ],
  ])('to %s is noticed by the next look', async (_name, text, change) => {
    await untilPrepared(app, text, () => rows(text, ['1']));
    await byHand(change);
    await lookAgain(app);
    expect(await rows(text, ['1.5'])).toEqual((await plain.query(text, ['1.5'])).rows);
  });

  test('is noticed without any prompt', async () => {
    const text = 'SELECT FROM fixture_a WHERE n <= $1';
    await untilPrepared(app, text, () => rows(text, ['1']));
    await byHand('ALTER TABLE fixture_a ALTER n TYPE numeric');
    await untilPrepared(app, text, () => rows(text, ['1.5']));
  });

  test('before that look, fails one statement whose columns have changed, and no second one', async () => {
    const text = 'SELECT * FROM fixture_a WHERE n = $1';
    let added = 0;
    // A look may come in between, and then nothing fails.
    await eventually(
      async () => {
        await untilPrepared(app, text, () => rows(text, [1]));
        await plain.query(`ALTER TABLE fixture_a ADD extra_${(added += 1)} int`);
        await expect(rows(text, [1])).rejects.toThrow('A table has just been changed');
      },
      { timeoutMs: 10_000 },
    );
    expect(await rows(text, [1])).toMatchObject([{ n: 1 }]);
  });
});

describe('a function that is wrongly IMMUTABLE', () => {
  const text = 'SELECT fixture_tenant() AS id, $1::int';
  const ask = (id) => app.platform.inOrganization(id, ({ db }) => db.rows(text, [1]));
  const warnings = () =>
    app.logs.filter(({ msg }) => msg?.includes('fixture_tenant() is not IMMUTABLE'));
  const create = (body) =>
    app.sql(`
    CREATE FUNCTION fixture_tenant() RETURNS uuid IMMUTABLE ${body};
    GRANT EXECUTE ON FUNCTION fixture_tenant TO PUBLIC`);
  afterEach(() => app.sql('DROP FUNCTION fixture_tenant'));

  test.each([
    `RETURN current_setting('app.organization_id')::uuid`,
    'RETURN current_organization_id()',
    'RETURN (SELECT id FROM organizations)',
    `LANGUAGE plpgsql AS 'BEGIN RETURN (SELECT id FROM public.organizations); END'`,
  ])('gives no tenant another’s result, and is named in the log: %s', async (body) => {
    const before = warnings().length;
    await create(body);
    await lookAgain(app);
    for (let run = 0; run < 8; run += 1) await ask(ORG_1);
    expect(await ask(ORG_2)).toMatchObject([{ id: ORG_2 }]);
    expect(await runsOf(app, text)).toBe(0);
    expect(warnings()).toHaveLength(before + 1);
  });

  test('is found while a migration has locked its table', async () => {
    const before = warnings().length;
    await create('RETURN (SELECT id FROM organizations)');
    const unlock = await lockTable(app, 'organizations');
    await lookAgain(app).finally(unlock);
    expect(warnings()).toHaveLength(before + 1);
  });

  test('is not mistaken for one that is rightly so', async () => {
    await create(`RETURN (SELECT min(id)::uuid FROM unnest(ARRAY[concat('${ORG_1}')]) id)`);
    await untilPrepared(app, text, () => ask(ORG_1));
  });
});
