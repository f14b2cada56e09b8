import 'reflect-metadata';
import { jest } from '@jest/globals';
import fc from 'fast-check';
import {
  AfterLoad,
  Column,
  Entity,
  In,
  JoinColumn,
  ManyToOne,
  MoreThan,
  Not,
  OneToMany,
  PrimaryColumn,
  Raw,
} from 'typeorm';
import { asAppError } from '../../src/platform/db/errors.ts';
import { paginateEntities, TenantEntity } from '../../src/platform/index.ts';
import { useApp } from '../support/app.ts';
import { createForkedDatabase } from '../support/database.ts';
import { ORG_1, ORG_2 } from '../support/fixtures.ts';

@Entity('fixture_tasks', { orderBy: { title: 'DESC' } })
class Task extends TenantEntity {
  @Column('text') title;
  @Column('timestamptz', { nullable: true }) dueAt;
  @Column('integer') size;
  @Column('uuid', { nullable: true }) parentId;
  @ManyToOne(() => Task) @JoinColumn({ name: 'parent_id' }) parent;
  @OneToMany(() => Task, 'parent') children;
}

@Entity('fixture_numbers')
class Numbered {
  @PrimaryColumn('integer') id;
}

@Entity('fixture_tasks')
class WithParent extends TenantEntity {
  @Column('integer') size;
  @ManyToOne(() => Task, { eager: true }) @JoinColumn({ name: 'parent_id' }) parent;
}

@Entity('fixture_numbers')
class WithNext {
  @PrimaryColumn('integer') id;
  @ManyToOne(() => Numbered, { eager: true, nullable: false }) @JoinColumn({ name: 'next' }) next;
}

const heard = [];

@Entity('fixture_numbers')
class Listening {
  @PrimaryColumn('integer') id;
  @AfterLoad() hear() {
    heard.push(this.id);
  }
}

@Entity('fixture_numbers')
class Shifted {
  @PrimaryColumn('integer', { transformer: { to: (id) => id, from: (id) => id + 100 } }) id;
}

const app = useApp(async () => ({
  env: {
    WORKER: 'off',
    DATABASE_URL: await createForkedDatabase(`
      CREATE TABLE fixture_tasks (
        id uuid PRIMARY KEY DEFAULT gen_random_uuid(), organization_id uuid NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        title text NOT NULL, due_at timestamptz, size integer NOT NULL, parent_id uuid
      );
      CALL isolate_tenant_table('fixture_tasks');
      CREATE TABLE fixture_numbers AS SELECT id, 18 - id AS next FROM generate_series(8, 11) id;
      GRANT SELECT ON fixture_numbers TO PUBLIC;
      COMMENT ON TABLE fixture_numbers IS 'Global: the same for all';
      -- Many equal values, nulls, and moments that differ by microseconds.
      INSERT INTO fixture_tasks (organization_id, title, due_at, size)
      SELECT tenant, (ARRAY['a', 'B', 'é', '', ':x $1'])[n % 5 + 1],
        '2030-01-01'::timestamptz + nullif(n % 4, 0) * interval '1 microsecond', n % 3 * 9
      FROM generate_series(1, 24) n, unnest(ARRAY['${ORG_1}', '${ORG_2}']::uuid[]) tenant;
      UPDATE fixture_tasks t SET parent_id = (
        SELECT id FROM fixture_tasks WHERE (organization_id, size) = (t.organization_id, t.size) ORDER BY id LIMIT 1
      )`),
  },
  extraFeatures: [{ entities: [Task, Numbered, WithParent, WithNext, Listening, Shifted] }],
}));

const inFirst = (work) => app.platform.inOrganization(ORG_1, ({ db }) => work(db));
const idsOf = (rows) => rows.map(({ id }) => id);

const MIDDLE = '80000000-0000-0000-0000-000000000000';
const FILTERS = [
  [{}, 'true'],
  [{ size: 9 }, 'size = 9'],
  [{ size: In([0, 18]), title: Not('a') }, `size <> 9 AND title <> 'a'`],
  [{ id: MoreThan(MIDDLE) }, `id > '${MIDDLE}'`],
  [{ size: Raw((it) => `${it} > length(listed.title)`) }, 'size > length(title)'],
  [[{ size: 0 }, { title: In(['a', ':x $1']) }], `(size = 0 OR title IN ('a', ':x $1'))`],
  [
    { children: { title: In(['a', 'B']) } },
    `id IN (SELECT parent_id FROM fixture_tasks WHERE title IN ('a', 'B'))`,
  ],
  ...[0, 9].map((n) => [{ size: Raw((it) => `${it} > :n AND '$1' <> ''`, { n }) }, `size > ${n}`]),
];

async function walk(db, { sortBy, descending, isBackward, size, filter: [where] }) {
  const [ids, totals] = [[], new Set()];
  for (let cursor, hasMore = true; hasMore;) {
    const args = isBackward ? { last: size, before: cursor } : { first: size, after: cursor };
    const page = paginateEntities(db, Task, args, where, { sortBy, descending });
    const [{ nodes, pageInfo }, total] = await Promise.all([page.read(), page.count()]);
    ids[isBackward ? 'unshift' : 'push'](...idsOf(nodes));
    cursor = isBackward ? pageInfo.startCursor : page.cursorOf(nodes.at(-1));
    hasMore = isBackward ? pageInfo.hasPreviousPage : pageInfo.hasNextPage;
    totals.add(total);
  }
  expect([...totals]).toEqual([ids.length]);
  return ids;
}

test('lists that are walked side by side, either way, each give what plain SQL does', () => {
  const list = fc.record({
    sortBy: fc.constantFrom(undefined, 'title', 'dueAt', 'size'),
    descending: fc.boolean(),
    isBackward: fc.boolean(),
    size: fc.oneof(fc.integer({ min: 2, max: 9 }), fc.integer({ min: 15, max: 25 })),
    filter: fc.constantFrom(...FILTERS),
  });
  return fc.assert(
    fc.asyncProperty(fc.array(list, { minLength: 1, maxLength: 4 }), (lists) =>
      inFirst(async (db) => {
        const walked = await Promise.all(lists.map((one) => walk(db, one)));
        for (const [index, { sortBy = 'id', descending, filter }] of lists.entries()) {
          const order = [sortBy.replace('dueAt', 'due_at'), 'id'].map(
            (it) => `${it} ${descending ? 'DESC' : ''}`,
          );
          const plain = await db.rows(
            `SELECT id FROM fixture_tasks WHERE ${filter[1]} ORDER BY ${order}`,
          );
          expect(walked[index]).toEqual(idsOf(plain));
        }
      }),
    ),
    { seed: 1, numRuns: 60 },
  );
});

/** The texts of the statements that the work sends. */
async function statementsOf(db, work) {
  const spies = [jest.spyOn(db.queryRunner, 'query'), jest.spyOn(db, 'send')];
  await work();
  const texts = spies.flatMap(({ mock }) => mock.calls.map(([given]) => given.text ?? given));
  jest.restoreAllMocks();
  return texts;
}

test('a list that is walked alone gives what plain SQL does, with each filter', () =>
  inFirst(async (db) => {
    for (const filter of FILTERS) {
      const plain = idsOf(
        await db.rows(`SELECT id FROM fixture_tasks WHERE ${filter[1]} ORDER BY id`),
      );
      for (const [descending, isBackward] of [
        [false, false],
        [false, true],
        [true, false],
        [true, true],
      ]) {
        const walked = await walk(db, { descending, isBackward, size: 5, filter });
        expect(walked).toEqual(descending ? plain.toReversed() : plain);
      }
    }
  }));

test('a page is the same alone as beside another, whatever its entity and cursors', () =>
  inFirst(async (db) => {
    const { tasks, numbers } = await db.oneRow(`SELECT
      ARRAY(SELECT id FROM fixture_tasks ORDER BY id) AS tasks, ARRAY(SELECT id FROM fixture_numbers) AS numbers`);
    const lists = [
      ...[Task, WithParent].map((entity) => [entity, tasks]),
      ...[Numbered, WithNext, Listening, Shifted].map((entity) => [entity, numbers]),
    ];
    const place = fc.option(fc.nat(23), { freq: 2 });
    const pages = fc.record({
      list: fc.constantFrom(...lists),
      extent: fc.constantFrom('first', 'last'),
      size: fc.constantFrom(0, 1, 3, 30),
      places: fc.tuple(place, place),
      descending: fc.boolean(),
    });
    let inOneStatement = 0;
    const property = fc.asyncProperty(pages, async ({ list: [entity, ids], places, ...rest }) => {
      const pageFor = (args) =>
        paginateEntities(db, entity, args, {}, { descending: rest.descending, isKey: Boolean });
      const [after, before] = places.map((n) =>
        n === null ? null : pageFor({}).cursorOf({ id: ids[n % ids.length] }),
      );
      async function read() {
        const page = pageFor({ [rest.extent]: rest.size, after, before });
        const [total, { nodes, pageInfo }] = await Promise.all([page.count(), page.read()]);
        return { total, nodes, pageInfo, cursors: nodes.map(page.cursorOf) };
      }
      let alone;
      const statements = await statementsOf(db, async () => (alone = await read()));
      const heardAlone = heard.splice(0);
      if (!statements.some((text) => text.includes('json_build_array'))) inOneStatement += 1;
      const [shared] = await Promise.all([read(), read()]);
      expect(alone).toStrictEqual(shared);
      expect(heardAlone.toSorted()).toEqual(heard.splice(0).toSorted());
      expect(alone.total).toBe(ids.length);
    });
    await fc.assert(property, { seed: 1, numRuns: 120 });
    expect(inOneStatement).toBeGreaterThan(40);
  }));

test('a page that is alone takes one statement, also for a total that is named first', () =>
  inFirst(async (db) => {
    const page = paginateEntities(db, WithParent, {}, { size: 9 });
    const statements = await statementsOf(db, () => Promise.all([page.count(), page.read()]));
    expect(statements).toHaveLength(1);
    expect(await page.count()).toBe(8);
    expect((await page.read()).nodes[0].parent).toBeInstanceOf(Task);
  }));

test('one filter may be changed for each page that is read', () =>
  inFirst(async (db) => {
    const where = {};
    const pages = [0, 9].map((size) =>
      paginateEntities(db, Task, { first: 1 }, Object.assign(where, { size })).read(),
    );
    expect(await Promise.all(pages)).toMatchObject([0, 9].map((size) => ({ nodes: [{ size }] })));
  }));

test('a page and a parent for each of many rows take as many statements as for two', () =>
  inFirst(async (db) => {
    const tasks = await db.find(Task);
    const { send } = db;
    async function statementsFor(parents) {
      const query = jest.spyOn(db.queryRunner, 'query');
      const sent = jest.spyOn(db, 'send').mockImplementation(send);
      const pages = parents.map(({ id }) =>
        paginateEntities(db, Task, { first: 3 }, { parentId: id }),
      );
      const read = await Promise.all(pages.flatMap((page) => [page.read(), page.count()]));
      const loaded = await Promise.all(parents.map(({ parentId }) => db.loadById(Task, parentId)));
      expect(idsOf(loaded)).toEqual(parents.map(({ parentId }) => parentId));
      expect(read.filter((it) => it === 8).length).toBeGreaterThan(0);
      const count = query.mock.calls.length + sent.mock.calls.length;
      jest.restoreAllMocks();
      return count;
    }
    expect(await statementsFor([tasks.find(({ id, parentId }) => id === parentId)])).toBe(3);
    expect(await statementsFor(tasks.filter(({ id, parentId }) => id === parentId).slice(1))).toBe(
      4,
    );
    expect(await statementsFor(tasks)).toBe(4);
  }));

test('a page that is the whole list gives the total, unless that is asked for later', () =>
  inFirst(async (db) => {
    const list = () => paginateEntities(db, Task, {}, { size: 7 });
    const add = () => db.insert(Task, { organizationId: ORG_1, title: 'a', size: 7 });
    await add();
    const [together, later] = [list(), list()];
    const sent = jest.spyOn(db, 'send');
    expect((await Promise.all([together.count(), together.read(), later.read()]))[0]).toBe(1);
    expect(sent.mock.calls.map(([{ text }]) => text.includes('count('))).toEqual([false]);
    await add();
    expect(await later.count()).toBe(2);
    await db.delete(Task, { size: 7 });
  }));

test('a cursor keeps its place after its row is deleted, and fits no other order', () =>
  inFirst(async (db) => {
    const list = (args, sortBy = 'dueAt') => paginateEntities(db, Task, args, {}, { sortBy });
    const { nodes } = await list({ first: 4 }).read();
    const after = (await list({ first: 2 }).read()).pageInfo.endCursor;
    await db.delete(Task, nodes[1].id);
    expect(idsOf((await list({ first: 2, after }).read()).nodes)).toEqual(idsOf(nodes.slice(2)));
    expect(() => list({ after }, 'title')).toThrow('after is not a cursor of this list');
  }));

test.each(['["%s","never"]', '["%s","\\u0000"]', '["%s"]', '{'])(
  'the forged cursor %s is bad input',
  (key) => {
    const before = Buffer.from(`fixture_tasks.dueAt:${key.replace('%s', ORG_1)}`).toString(
      'base64url',
    );
    const read = async (db) =>
      paginateEntities(db, Task, { before }, {}, { sortBy: 'dueAt' }).read();
    return expect(inFirst(read)).rejects.toThrow('before is not a cursor of this list');
  },
);

test('an id may be a number', async () => {
  const list = (args) =>
    paginateEntities(app.platform.database.acrossTenants, Numbered, args, {}, { isKey: Number });
  const first = list({ first: 2 });
  const { nodes } = await first.read();
  const rest = await list({ after: first.cursorOf(nodes[1]) }).read();
  expect(idsOf([...nodes, ...rest.nodes])).toEqual([8, 9, 10, 11]);
});

test('loadById finds what findById does', () =>
  inFirst(async (db) => {
    const [{ id }] = await db.find(Task);
    for (const given of [id.toUpperCase(), 'malformed', ORG_1]) {
      expect(await db.loadById(Task, given)).toEqual(await db.findById(Task, given));
    }
  }));

test('a malformed id in a filter is not found, and no fault of the server', async () => {
  const read = (db) => paginateEntities(db, Task, {}, { parentId: 'malformed' }).read();
  expect(await inFirst(read).catch(asAppError)).toMatchObject({ code: 'NOT_FOUND' });
});
