import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { jest } from '@jest/globals';
import fc from 'fast-check';
import { pino } from 'pino';
import * as orm from 'typeorm';
import { openDataSource } from '../../src/platform/db/database.ts';
import { Db } from '../../src/platform/db/db.ts';
import { keptQuery } from '../../src/platform/db/kept-finds/kept-finds.ts';
import { createDatabase } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import * as fixtures from './find-fixtures.ts';

// `Db` keeps the SQL of a find and makes its entities itself. Generated finds must not be able to tell.

const { createTables, outside, uuidOf, ...entities } = fixtures;
const { Author, Book, Coded, Country, Cover, Shelf } = entities;

let dataSource, runner, ours, theirs;
beforeAll(async () => {
  dataSource = await openDataSource(await createDatabase(), {
    entities: Object.values(entities),
    pool: { pipeline: true },
    logger: pino({ level: 'silent' }),
  });
  await createTables(dataSource);
  runner = dataSource.createQueryRunner();
  // Not `runner.manager`, which is whichever was made last.
  theirs = new orm.EntityManager(dataSource, runner);
  ours = new Db(dataSource, undefined, runner);
});
afterAll(() => dataSource?.destroy());
afterEach(() => {
  jest.restoreAllMocks();
  Object.assign(outside, { factor: 1, secret: 1 });
});

/** As text that tells classes, types and the order of keys apart. */
async function outcomeOf(work) {
  try {
    const found = await work();
    const lazy = await [found].flat()[0]?.origin;
    return inspect({ found, lazy }, { depth: null, breakLength: Infinity });
  } catch (error) {
    return `${error.constructor.name}: ${error.message}`;
  }
}

/** `find` is called for each side, since TypeORM changes the operators that it is given. */
async function expectSame(find) {
  const actual = await outcomeOf(() => find(ours));
  expect(actual).toBe(await outcomeOf(() => find(theirs)));
  return actual;
}

const keptOf = (entity, options) => keptQuery(ours, entity, options, 'test', (query) => query);

// Options are generated as functions of a round, which gives the same shape with other values.

const rarely = (rare, usual, weight = 12) =>
  fc.oneof({ weight, arbitrary: usual }, { weight: 1, arbitrary: rare });
const SAMPLES = {
  integer: [1, 2, 3, 4, '5'],
  bigint: [1, '2', 3],
  text: ['a', 'b', '#a', ':x $1', '%', ''],
  uuid: [1, 2, 3, 4].map(uuidOf),
  boolean: [true, false],
  timestamptz: [new Date('2030-01-01Z'), new Date(0), '2031-01-01'],
};
const ODD = [null, undefined, NaN, 1n, {}, [], [1], 'malformed', () => '1', Buffer.from('a')];

function conditionOn({ type }) {
  const samples = SAMPLES[type] ?? ['{}'];
  const value = rarely(
    // After a usual value, so that it meets the SQL that was kept for that.
    fc.constantFrom(...ODD).map((odd) => (round) => (round === 1 ? odd : samples[0])),
    fc.nat(5).map((start) => (round) => samples[(start + round) % samples.length]),
  );
  const list = fc
    .array(value, { maxLength: 3 })
    .map((all) => (round) => all.map((it) => it(round)));
  const call = (names, operands) =>
    fc.tuple(fc.constantFrom(...names.split(' ')), operands).map(
      ([name, all]) =>
        (round) =>
          orm[name](...all.map((it) => it(round))),
    );
  const raw = value.map((it) => (round) => orm.Raw((sql) => `${sql} <> :v`, { v: it(round) }));
  const { operator } = fc.letrec((tie) => ({
    operator: fc.oneof(
      { maxDepth: 2 },
      call('Equal Not LessThan LessThanOrEqual MoreThan MoreThanOrEqual', fc.tuple(value)),
      call(type === 'text' ? 'Like ILike IsNull' : 'IsNull', fc.tuple(value)),
      call('In Any', fc.tuple(list)),
      call('Between', fc.tuple(value, value)),
      call('Not', fc.tuple(tie('operator'))),
      call('And Or', fc.array(rarely(value, tie('operator')), { maxLength: 3 })),
      rarely(
        fc.oneof(
          raw,
          call('Equal MoreThan Any In', fc.tuple(tie('operator'))),
          call('ArrayContains ArrayContainedBy ArrayOverlap JsonContains', fc.tuple(list)),
        ),
        call('Not', fc.tuple(value)),
        1,
      ),
    ),
  }));
  return fc.oneof(value, operator);
}

/** `[['a.b', 1]]` gives `{ a: { b: 1 } }`. */
function nested(entries) {
  const all = {};
  for (const [path, value] of entries) {
    const keys = path.split('.');
    const last = keys.pop();
    keys.reduce((at, key) => (at[key] = at[key]?.constructor === Object ? at[key] : {}), all)[
      last
    ] = value;
  }
  return all;
}

function findsOf(target) {
  const { columns, relations, primaryColumns } = dataSource.getMetadata(target);
  const pathsOf = (all) => all.map(({ propertyPath }) => propertyPath);
  const inRelations = (pathsIn) =>
    relations.flatMap((it) =>
      pathsIn(it.inverseEntityMetadata).map((path) => `${it.propertyPath}.${path}`),
    );
  const some = (paths, values) =>
    fc.array(fc.tuple(rarely(fc.constant('unknown'), fc.constantFrom(...paths), 60), values), {
      maxLength: 2,
    });
  const anyColumn = [...pathsOf(columns), ...inRelations(() => ['name'])];

  const filter = fc
    .array(
      fc.oneof(
        ...[...columns, ...primaryColumns, ...primaryColumns].map((it) =>
          fc.tuple(fc.constant(it.propertyPath), conditionOn(it)),
        ),
      ),
      { maxLength: 2 },
    )
    .map((all) => (round) => nested(all.map(([path, condition]) => [path, condition(round)])));
  const filters = fc
    .array(filter, { maxLength: 2 })
    .map((all) => (round) => all.map((it) => it(round)));
  const direction = fc.constantFrom(
    'ASC',
    'desc',
    -1,
    { direction: 'DESC', nulls: 'LAST' },
    undefined,
  );
  const byKey = pathsOf(primaryColumns).map((path) => [path, 'DESC']);
  const amount = rarely(fc.constantFrom(-1, NaN, null, undefined, '2', 1.5), fc.nat(3), 6);
  const flag = rarely(fc.constantFrom(false, undefined), fc.constant(true), 6);
  const joinable = [...pathsOf(relations), ...inRelations((it) => pathsOf(it.relations))];
  const seldom = (arbitrary, weight) => rarely(arbitrary, fc.constant({}), weight);

  return fc.record({
    target: fc.constant(target),
    method: fc.constantFrom('find', 'find', 'find', 'findBy', 'findOne', 'findOneBy'),
    where: rarely(
      fc.constantFrom(
        () => undefined,
        () => null,
      ),
      rarely(filters, filter, 4),
    ),
    options: fc
      .tuple(
        fc.record(
          {
            order: fc
              .tuple(some(anyColumn, direction), flag)
              .map(([by, hasKey]) => nested([...by, ...(hasKey ? byKey : [])])),
            ...(joinable.length > 0 && { relations: some(joinable, flag).map(nested) }),
            skip: amount,
            take: amount,
            withDeleted: fc.boolean(),
            loadEagerRelations: flag,
          },
          { requiredKeys: [] },
        ),
        seldom(fc.record({ select: some(anyColumn, flag).map(nested) }), 3),
        seldom(fc.constantFrom(...OTHER_OPTIONS), 12),
      )
      .map((parts) => Object.assign({}, ...parts)),
  });
}

const OTHER_OPTIONS = [
  { relationLoadStrategy: 'query' },
  { loadRelationIds: true },
  { lock: { mode: 'pessimistic_write' } },
  { comment: 'why' },
  { cache: true },
  { transaction: true },
  { select: ['id'] },
  { relations: ['unknown'] },
  { join: {} },
];

test('generated finds give the entities and errors that TypeORM gives', async () => {
  const query = jest.spyOn(runner, 'query');
  const built = jest.spyOn(dataSource, 'createQueryBuilder');
  const seen = { all: 0, kept: 0, withRows: 0, inOneStatement: 0 };
  const finds = rarely(
    fc.oneof(...Object.values(entities).map(findsOf)),
    fc.oneof(...[Book, Book, Author, Cover].map(findsOf)),
    1,
  );
  const property = fc.asyncProperty(finds, async ({ target, method, where, options }) => {
    for (const round of [0, 1, 2]) {
      outside.factor = round === 2 ? 2 : 1;
      const find = (db) =>
        db[method](
          target,
          method.endsWith('By') ? where(round) : { ...options, where: where(round) },
        );
      for (const spy of [query, built]) spy.mockClear();
      const actual = await outcomeOf(() => find(ours));
      const [text, , isByBuilder] = query.mock.calls[0] ?? [];
      const isKept = text && !isByBuilder;
      expect(actual).toBe(await outcomeOf(() => find(theirs)));
      if (round !== 1) continue;
      seen.all += 1;
      if (!isKept) continue;
      seen.kept += 1;
      if (actual.includes(`${target.name} {`)) seen.withRows += 1;
      if (/JOIN.*(LIMIT|OFFSET)/.test(text)) seen.inOneStatement += 1;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
  expect(seen.kept / seen.all).toBeGreaterThan(0.18);
  expect(seen.withRows / seen.all).toBeGreaterThan(0.1);
  expect(seen.inOneStatement).toBeGreaterThan(3);
});

test.each(Object.keys(entities))(
  '%s is read as TypeORM reads it, alone and with each relation',
  async (name) => {
    const { target, relations } = dataSource.getMetadata(entities[name]);
    for (const joined of [[], ...relations.map(({ propertyPath }) => [[propertyPath, true]])]) {
      const find = (page) =>
        expectSame((db) => db.find(target, { relations: nested(joined), ...page }));
      expect(await find({})).toMatch(/found: \[\s+\w/);
      await find({ order: { id: 'DESC' }, skip: 1, take: 3 });
    }
  },
);

test('a join with a limit takes one statement only where that gives the same', async () => {
  const query = jest.spyOn(runner, 'query');
  const cases = [
    [1, { order: { name: 'ASC', id: 'DESC' } }],
    [2, { order: { name: 'ASC' } }],
    [2, { order: { id: 'ASC' }, select: { name: true, id: true } }],
    // TypeORM fails on these, since its first statement lacks the column.
    [1, { order: { id: 'ASC' }, select: { name: true } }],
    [1, { order: { note: 'ASC', id: 'ASC' } }],
  ];
  for (const [statements, options] of cases) {
    const find = (db) => db.find(Book, { relations: { author: true }, take: 3, ...options });
    query.mockClear();
    await find(ours).catch(() => undefined);
    expect(query).toHaveBeenCalledTimes(statements);
    await expectSame(find);
  }
});

test('options that look alike do not share their SQL', async () => {
  const { In, Any, Equal, MoreThan, Not, And } = orm;
  const alike = [
    ...[{}, Object.create({ id: 'DESC' }), { id: -1 }, { id: -1n }, { id: '-1' }].map((order) => ({
      order,
    })),
    ...[null, NaN, undefined, new Date(1), new Date(2)].map((take) => ({ take })),
    ...[
      ...[1, null, undefined, [1], () => '2', Not(1), Not(null), MoreThan(1), MoreThan(Not(1))],
      ...[
        Equal(Not(1)),
        Equal(MoreThan(1)),
        In([1]),
        In([Equal(1)]),
        In([1, 3]),
        In([]),
        Any([1]),
        Any([]),
      ],
      ...[And(Equal(1)), And(1), orm.Raw('1'), orm.Raw('3')],
    ].map((id) => ({ where: { id } })),
    { where: {} },
    ...OTHER_OPTIONS,
    { where: Object.create({ id: 1 }) },
  ];
  for (const options of [...alike, ...alike]) await expectSame((db) => db.find(Country, options));
});

test('an option that is not known to be harmless is left to TypeORM', () =>
  expectSame((db) => db.find(Author, { loadRelationIds: true })));

test('a transformer works on each value, also if it left the first as it was', async () => {
  for (const code of ['b', '#a']) await expectSame((db) => db.findBy(Book, { code }));
});

test('a first value that is unlike itself does not turn the shortcut off', () => {
  expect(keptOf(Shelf, { where: { room: NaN } })).toBeDefined();
});

test('the SQL of a virtual column may change, or fail where it is not selected', async () => {
  for (const take of [7, 8]) {
    for (const change of [{ secret: 1 }, { factor: 3 }, { factor: 1, secret: undefined }]) {
      Object.assign(outside, change, take === 8 && { secret: undefined });
      await expectSame((db) => db.find(Book, { take }));
    }
  }
});

test('findById and loadById find what a query builder finds', async () => {
  for (const target of [Book, Coded]) {
    for (const id of [1, 2, 3, 9].map(uuidOf)) {
      const plain = (where) => () =>
        theirs
          .createQueryBuilder(target, target.name)
          .setFindOptions({ where, take: 1 })
          .andWhere({ id })
          .getOne();
      for (const where of [
        {},
        { name: 'b' },
        { name: null },
        { id: uuidOf(3) },
        [{ name: 'a' }, { name: 'b' }],
      ]) {
        expect(await outcomeOf(() => ours.findById(target, id, where))).toBe(
          await outcomeOf(plain(where)),
        );
      }
    }
  }
  const loaded = await Promise.all([1, '3', 5, 99, null].map((id) => ours.loadById(Country, id)));
  expect(loaded).toMatchObject([{ id: 1 }, { id: 3 }, null, null, null]);
});

test('what the caller changes afterwards does not reach the next find', async () => {
  for (let run = 0; run < 2; run += 1) {
    await expectSame(async (db) => {
      const ids = [uuidOf(1), uuidOf(3)];
      const options = {
        where: { id: orm.In(ids) },
        order: { id: 'DESC' },
        relations: { author: true },
      };
      const finding = db.find(Book, options);
      ids.pop();
      options.order.id = 'ASC';
      options.relations.author = false;
      const first = await finding;
      first[0].marks.push('read');
      first[0].size.unit = first[0].details.n = 'changed';
      return [first, await db.find(Book, options)];
    });
  }
});

test('statements that start side by side keep their order', () =>
  expectSame((db) => {
    const rename = (name) => db.query('UPDATE shelf SET name = $1 WHERE room = 2', [name]);
    const where = { room: 2 };
    return Promise.all([
      rename('first'),
      db.find(Shelf, { where }),
      rename('second'),
      db.findOneBy(Shelf, where),
      db.update(Shelf, where, { name: 'third' }),
      db.findOne(Shelf, { where }),
      db.findBy(Shelf, where),
      rename('a'),
    ]);
  }));

test('a manager with a released runner, or with none, behaves as TypeORM’s', async () => {
  const released = dataSource.createQueryRunner();
  await released.release();
  for (const given of [released, undefined]) {
    const find = (db) => outcomeOf(() => db.find(Book));
    expect(await find(new Db(dataSource, undefined, given))).toBe(
      await find(new orm.EntityManager(dataSource, given)),
    );
  }
});

test('a subscriber, a cache of results or another way to load relations turns it off', async () => {
  expect(keptOf(Country, {})).toBeDefined();
  jest.replaceProperty(dataSource, 'subscribers', [
    { afterLoad: (row) => void (row.wasHeard = true) },
  ]);
  await expectSame((db) => db.find(Country));
  expect(keptOf(Country, {})).toBeUndefined();
  jest.restoreAllMocks();

  dataSource.queryResultCache = {};
  const withCache = keptOf(Country, {});
  dataSource.queryResultCache = undefined;
  expect(withCache).toBeUndefined();

  jest.replaceProperty(dataSource, 'options', {
    ...dataSource.options,
    relationLoadStrategy: 'query',
  });
  await expectSame((db) => db.find(Author, { skip: 0, take: 77 }));
});

test('the SQL is written once, and only that of the latest shapes is kept', async () => {
  const built = jest.spyOn(dataSource, 'createQueryBuilder');
  for (const name of ['a', 'b']) await ours.find(Shelf, { where: { name }, skip: 1_000 });
  expect(built).toHaveBeenCalledTimes(1);
  for (let skip = 1_001; skip <= 1_100; skip += 1) keptOf(Shelf, { skip });
  built.mockClear();
  await ours.find(Shelf, { where: { name: 'a' }, skip: 1_000 });
  expect(built).toHaveBeenCalledTimes(1);
});

test('no value stays with the SQL that is kept', async () => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const findOnce = () => {
    const soldAt = new Date();
    const where = { name: 'of a tenant', copies: 987_654, soldAt };
    const { text } = keptOf(Book, { where, relations: { author: true } });
    expect(text).not.toMatch(/of a tenant|987654/);
    return new WeakRef(soldAt);
  };
  const value = findOnce();
  await eventually(() => {
    collectGarbage();
    expect(value.deref()).toBeUndefined();
  });
});

test('the parts of TypeORM that kept-finds stands in for are as they were', () => {
  const require = createRequire(import.meta.url);
  const {
    RawSqlResultsToEntityTransformer,
  } = require('typeorm/query-builder/transformer/RawSqlResultsToEntityTransformer.js');
  const { Broadcaster } = require('typeorm/subscriber/Broadcaster.js');
  const methods = (owner, names) => names.split(' ').map((name) => owner.prototype[name]);
  const parts = [
    RawSqlResultsToEntityTransformer,
    orm.FindOperator,
    ...methods(Broadcaster, 'broadcastLoadEvent'),
    ...methods(orm.EntityManager, 'find findBy findOne findOneBy'),
    ...methods(
      orm.SelectQueryBuilder,
      'getMany getOne getRawAndEntities executeEntitiesAndRawResults loadRawResults applyFindOptions buildWhere getWherePredicateCondition',
    ),
  ];
  const digests = parts.map(
    (part) => `${part.name} ${createHash('sha256').update(String(part)).digest('hex').slice(0, 8)}`,
  );
  // After an upgrade, compare each part that differs with src/platform/db/kept-finds, and then update this.
  expect(digests).toMatchInlineSnapshot(`
   [
     "RawSqlResultsToEntityTransformer e3e6c598",
     "FindOperator a1a83132",
     "broadcastLoadEvent bdeec612",
     "find 5172c1c4",
     "findBy 8abc8eb8",
     "findOne 2905daa5",
     "findOneBy 0ffec9b7",
     "getMany cff16197",
     "getOne 6858219e",
     "getRawAndEntities e7cf411f",
     "executeEntitiesAndRawResults 345131d7",
     "loadRawResults 7d266962",
     "applyFindOptions 9f817f2a",
     "buildWhere a3d3f7ef",
     "getWherePredicateCondition 40dc2136",
   ]
  `);
});
