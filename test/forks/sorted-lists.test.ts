import 'reflect-metadata';
import { jest } from '@jest/globals';
import fc from 'fast-check';
import { Column, Entity, In, JoinColumn, ManyToOne, OneToMany, PrimaryColumn, Raw } from 'typeorm';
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
      CREATE TABLE fixture_numbers AS SELECT generate_series(8, 11) AS id;
      -- Many equal values, nulls, and moments that differ by microseconds.
      INSERT INTO fixture_tasks (organization_id, title, due_at, size)
      SELECT tenant, (ARRAY['a', 'B', 'é', '', ':x $1'])[n % 5 + 1],
        '2030-01-01'::timestamptz + nullif(n % 4, 0) * interval '1 microsecond', n % 3 * 9
      FROM generate_series(1, 24) n, unnest(ARRAY['${ORG_1}', '${ORG_2}']::uuid[]) tenant;
      UPDATE fixture_tasks t SET parent_id = (
        SELECT id FROM fixture_tasks WHERE (organization_id, size) = (t.organization_id, t.size) ORDER BY id LIMIT 1
      )`),
  },
  extraFeatures: [{ entities: [Task, Numbered] }],
}));

const inFirst = (work) => app.platform.inOrganization(ORG_1, ({ db }) => work(db));
const idsOf = (rows) => rows.map(({ id }) => id);

const FILTERS = [
  [{}, 'true'],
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

test('a page and a parent for each of many rows take as many statements as for one', () =>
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
    expect(await statementsFor([tasks.find(({ id, parentId }) => id === parentId)])).toBe(4);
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
