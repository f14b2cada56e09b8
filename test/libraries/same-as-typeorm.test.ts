import { inspect } from 'node:util';
import fc from 'fast-check';
import { openDataSource } from '../../src/platform/db/database.ts';
import { useApp } from '../support/app.ts';
import { createForkedDatabase } from '../support/database.ts';
import { ORG_1 } from '../support/fixtures.ts';
import { COLUMNS, CREATE_SAMPLES, FixtureSample, sampleValues } from './column-types.ts';

// Our connections pipeline and share statements. Generated work must not be able to tell.

const app = useApp(async () => ({
  env: { DATABASE_URL: await createForkedDatabase(CREATE_SAMPLES), WORKER: 'off' },
  extraFeatures: [{ entities: [FixtureSample] }],
}));
let plain;
beforeAll(async () => {
  const setup = { entities: [FixtureSample], logger: app.platform.logger };
  plain = await openDataSource(app.config.DATABASE_URL, setup);
});
afterAll(() => plain?.destroy());

const IN_FAILED_TRANSACTION = '25P02';
const organizationId = ORG_1;
const key = fc.nat(3);
const column = fc.constantFrom(...Object.keys(COLUMNS));

/** Each is one statement, so several can be sent side by side in a known order. */
const statement = fc.oneof(
  fc.tuple(fc.constant('insert'), key, sampleValues),
  fc.tuple(fc.constant('update'), key, sampleValues),
  fc.tuple(fc.constant('delete'), key),
  fc.tuple(fc.constant('find')),
  fc.tuple(fc.constant('sql'), column, key),
  fc.tuple(fc.constant('sqlWith'), fc.constantFrom('1', 1.5, null, { unsendable: 1n })),
);

const { steps } = fc.letrec((tie) => ({
  steps: fc.array(tie('step'), { minLength: 1, maxLength: 6 }),
  step: fc.oneof(
    { maxDepth: 2 },
    { weight: 3, arbitrary: statement },
    { weight: 3, arbitrary: fc.tuple(fc.constant('save'), key, sampleValues) },
    {
      weight: 1,
      arbitrary: fc.tuple(fc.constant('together'), fc.array(statement, { maxLength: 4 })),
    },
    { weight: 1, arbitrary: fc.tuple(fc.constant('transaction'), tie('steps'), fc.boolean()) },
  ),
}));

/** By our `rows`, where the manager has it. */
const sql = (db, text, values) => (db.rows ? db.rows(text, values) : db.query(text, values));

const WORK = {
  save: (db, key, values) => db.save(FixtureSample, { organizationId, key, ...values }),
  insert: (db, key, values) => db.insert(FixtureSample, { organizationId, key, ...values }),
  update: (db, key, values) => db.update(FixtureSample, { key }, { key, ...values }),
  delete: (db, key) => db.delete(FixtureSample, { key }),
  find: (db) => db.find(FixtureSample, { order: { key: 'ASC' } }),
  sql: (db, name, key) => sql(db, `SELECT "${name}" FROM fixture_samples WHERE key = $1`, [key]),
  sqlWith: (db, value) => sql(db, 'SELECT $1::integer AS value', [value]),
  // All by TypeORM's own `query`: ours is a few ticks quicker, and would change the order.
  together: (db, all) => Promise.all(all.map((step) => outcomeOf(withoutRows(db), step))),
  async transaction(db, inner, fails) {
    // Not in a failed transaction: TypeORM would end that, and go on outside any. We refuse to.
    await db.query('SELECT 1');
    return db.transaction(async (manager) => {
      const outcomes = await outcomesOf(manager, inner);
      if (fails) throw new Error(inspect(outcomes, { depth: null }));
      return outcomes;
    });
  },
};

const withoutRows = (db) => Object.assign(Object.create(db), { rows: undefined });

let lastRefusal;

/** Once a statement has failed, PostgreSQL says only that. We repeat that statement's reason. */
function outcomeOf(db, [name, ...args]) {
  return WORK[name](db, ...args).catch((error) => {
    const { message, code } = error.driverError ?? error;
    if (code === IN_FAILED_TRANSACTION) return lastRefusal;
    if (code) lastRefusal = { message, code };
    return { message, code };
  });
}

async function outcomesOf(db, all) {
  const outcomes = [];
  for (const step of all) outcomes.push(await outcomeOf(db, step));
  return outcomes;
}

/** What the work saw and what it left, as text that tells types apart. */
async function observe(work) {
  await plain.query('DELETE FROM fixture_samples');
  const outcomes = await work();
  return inspect({ outcomes, stored: await WORK.find(plain.manager) }, { depth: null });
}

const forAll = (arbitrary, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { seed: 1, numRuns });

test('ctx.db gives the results and errors of a plain transaction, and stores the same', () =>
  forAll(steps, 300, async (all) => {
    const expected = await observe(() => plain.transaction((db) => outcomesOf(db, all)));
    const actual = await observe(async () => {
      const transaction = app.platform.database.begin();
      transaction.enterOrganization(organizationId);
      const outcomes = await outcomesOf(transaction.db, all);
      // After a swallowed error TypeORM stores nothing in silence. We store nothing, and say so.
      await transaction.commit().catch(({ message }) => expect(message).toContain('swallowed'));
      return outcomes;
    });
    expect(actual).toBe(expected);
  }));

test('outside a transaction, ours is the same as the plain manager', () =>
  forAll(steps, 100, async (all) => {
    // Side by side on several connections, statements have no order to compare.
    const inOrder = all.filter(([name]) => name !== 'together');
    const { acrossTenants } = app.platform.database;
    expect(await observe(() => outcomesOf(acrossTenants, inOrder))).toBe(
      await observe(() => outcomesOf(plain.manager, inOrder)),
    );
  }));

test('lookups that share a statement each get what a statement of their own would', () =>
  forAll(fc.tuple(steps, fc.array(key)), 50, async ([all, keys]) => {
    await observe(() => outcomesOf(plain.manager, all));
    const select = `SELECT ${Object.keys(COLUMNS).map((name) => `"${name}"`)} FROM fixture_samples s`;
    const lookup = (db, wanted) => db.rowForEach(wanted, `${select} WHERE s.key = given.key::int`);
    const shared = keys.map((key) => app.platform.database.lookUp(lookup, String(key)));
    const alone = keys.map(
      async (key) => (await plain.query(`${select} WHERE key = $1`, [key]))[0],
    );
    const [actual, expected] = await Promise.all([Promise.all(shared), Promise.all(alone)]);
    expect(inspect(actual, { depth: null })).toBe(inspect(expected, { depth: null }));
  }));

test('a lookup gives what a plain one does, at once after a test has changed a column’s type', async () => {
  await app.sql(
    `CREATE TABLE fixture_shifting AS SELECT n, n AS value FROM generate_series(0, 2) n`,
  );
  const query = 'SELECT value FROM fixture_shifting WHERE n = key::int';
  const type = fc.constantFrom('integer', 'text', 'float8', 'json');
  const { acrossTenants: db } = app.platform.database;
  await forAll(fc.tuple(type, fc.array(key.map(String))), 20, async ([type, keys]) => {
    await app.sql(
      `ALTER TABLE fixture_shifting ALTER value TYPE ${type} USING value::text::${type}`,
    );
    const stored = await plain.query('SELECT value FROM fixture_shifting ORDER BY n');
    // The first ones find the change, and the later ones are prepared again.
    for (let run = 0; run < 3; run += 1) {
      expect(await db.rowForEach(keys, query)).toEqual(keys.map((key) => stored[key]));
      expect(await db.jsonForEach(keys, query)).toEqual(keys.map((key) => stored[key]));
    }
  });
});

test('statements that are sent ahead store the same, or fail for the same reason, as awaited ones', () => {
  const write = fc.record({
    value: fc.oneof(
      fc.nat(9).map(String),
      fc.constantFrom('1', '2', 'no number', { unsendable: 1n }),
    ),
    isAhead: fc.boolean(),
  });
  // A list stands for a savepoint whose failure is caught.
  const { writes } = fc.letrec((tie) => ({
    writes: fc.array(fc.oneof({ maxDepth: 2 }, write, write, tie('writes')), { maxLength: 4 }),
  }));
  const text = 'INSERT INTO fixture_samples (organization_id, key) VALUES ($1, $2::text::int)';

  async function run(db, all, ahead) {
    for (const step of all) {
      const statement = { text, values: [organizationId, step.value] };
      if (Array.isArray(step)) await db.transaction(() => run(db, step, ahead)).catch(() => {});
      else await db[step.isAhead ? ahead : 'send'](statement);
    }
  }
  const outcomeWith = (all, ahead) =>
    observe(() => {
      const transaction = app.platform.database.begin();
      return transaction
        .run(() => run(transaction.acrossTenants, all, ahead))
        .catch(({ message }) => message);
    });
  return forAll(writes, 200, async (all) => {
    expect(await outcomeWith(all, 'sendAhead')).toBe(await outcomeWith(all, 'send'));
  });
});
