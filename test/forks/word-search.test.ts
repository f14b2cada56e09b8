import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { transform } from 'esbuild';
import fc from 'fast-check';
import { Args, Ctx, ObjectType, Query, Resolver } from 'type-graphql';
import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { entityChanges } from '../../scripts/migrations/entity-changes.ts';
import { features } from '../../src/app.ts';
import { catalogueOf } from '../../src/platform/feature.ts';
import {
  connectionOf,
  paginateEntities,
  RequiresOrgScope,
  SearchArgs,
  searchWords,
  TenantEntity,
} from '../../src/platform/index.ts';
import { useApp } from '../support/app.ts';
import { copyMigratedDatabase, runSql } from '../support/database.ts';
import { createOrganization, ORG_1, ORG_2 } from '../support/fixtures.ts';

/** The entity and the list of the manual, with a table name that no fork has. */
async function documented() {
  const section = readFileSync('docs/tables.md', 'utf8').split('## Full-text search')[1];
  const [entity, list] = section.match(/(?<=^```ts\n).*?(?=^```$)/gms);
  const source = (entity + list).replaceAll('export ', '').replace(`'notes'`, `'fixture_notes'`);
  const compilerOptions = { experimentalDecorators: true, useDefineForClassFields: false };
  const { code } = await transform(source, { loader: 'ts', tsconfigRaw: { compilerOptions } });
  const imports = { Column, Entity, Index, paginateEntities, searchWords, TenantEntity };
  const run = compileFunction(`${code}; return { Note, listNotes };`, Object.keys(imports));
  return run(...Object.values(imports));
}
const { Note, listNotes } = await documented();

@Entity('FixtureReplies')
class Reply {
  @PrimaryColumn('integer') id;
  @Column('uuid') organizationId;
  @Column('tsvector', { name: 'Lexemes' }) text;
  @ManyToOne(() => Note, { onDelete: 'CASCADE' }) @JoinColumn({ name: 'note_id' }) note;
}

ObjectType('FixtureNote')(Note);
const NoteConnection = connectionOf('FixtureNote', Note);

@Resolver()
class NoteResolver {
  @RequiresOrgScope()
  @Query(() => NoteConnection, { nullable: true })
  fixtureNotes(@Ctx() ctx, @Args(() => SearchArgs) args) {
    return listNotes(ctx, args);
  }
}

const feature = { entities: [Note, Reply], resolvers: [NoteResolver] };
const changesIn = (url) => entityChanges(url, catalogueOf([...features, feature]).entities);

const app = useApp(async () => {
  const url = await copyMigratedDatabase();
  await runSql(url, (await changesIn(url)).up.join(';'));
  return { env: { DATABASE_URL: url, WORKER: 'off' }, extraFeatures: [feature] };
});

const WORDS = ['printer', 'Printers', 'jam', 'ink', 'toner', 'the', 'café', "o'neil", 'e-mail'];
const OPTIONS = { column: 'words', language: 'english' };
const HUGE = 5000;
const inOrganization = (id, work) => app.platform.inOrganization(id, ({ db }) => work(db));
const matching = (db, search) => searchWords(db, Note, search, OPTIONS);
const titles = async (db, where) =>
  (await db.find(Note, { where, order: { title: 'ASC' } })).map(({ title }) => title);
const add = (id, ...rows) =>
  app.sql('INSERT INTO fixture_notes (organization_id, title) SELECT $1, unnest($2::text[])', [
    id,
    rows,
  ]);

let team;
beforeAll(async () => {
  team = await createOrganization(app);
  const title = fc.array(fc.constantFrom(...WORDS), { maxLength: 4 }).map((it) => it.join(' '));
  for (const id of [team.id, ORG_2]) await add(id, ...fc.sample(title, { seed: 1, numRuns: 60 }));
  // Many tiny tenants make the planner take the huge one for tiny too.
  await app.sql(`
    WITH tiny AS (
      INSERT INTO organizations (slug, name) SELECT 'tiny-' || n, 'Tiny' FROM generate_series(1, 300) n RETURNING id
    )
    INSERT INTO fixture_notes (organization_id, title)
    SELECT '${ORG_1}', format('printer c%s t%s', n, n % 100) FROM generate_series(1, ${HUGE}) n
    UNION ALL SELECT id, 'printer' FROM tiny;
    CREATE INDEX fixture_by_tenant ON fixture_notes (organization_id, id)`);
  await app.sql('VACUUM ANALYZE fixture_notes');
});

const LIST = `query ($search: String) { list: fixtureNotes(search: $search, first: 100) { totalCount nodes { id } } }`;
const listed = async (search) => (await team.owner.api.request(LIST, { search })).list;

test('the generated migration leaves no drift', async () => {
  const { up } = await changesIn(app.config.DATABASE_URL);
  expect(up).toEqual(['DROP INDEX "public"."fixture_by_tenant"']);
});

test("a list has what the plain expression finds among the organization's rows", () => {
  const piece = fc.constantFrom(...WORDS, ...`"-'\\&|!():*<%`, 'or', ':name', '$1');
  const search = fc
    .array(fc.tuple(piece, fc.constantFrom('', ' ', ' ')), { minLength: 1, maxLength: 4 })
    .map((pieces) => pieces.flat().join(''));
  return fc.assert(
    fc.asyncProperty(search, async (text) => {
      const nodes = await app.sql(
        `SELECT id FROM fixture_notes
         WHERE organization_id = $1 AND words @@ websearch_to_tsquery('english', $2) ORDER BY id`,
        [team.id, text.trim()],
      );
      expect(await listed(text)).toEqual({ nodes, totalCount: nodes.length });
    }),
    { seed: 1, numRuns: 120 },
  );
});

test('blank text finds all, text without words finds none, and bad text is refused', async () => {
  for (const search of [null, '', ' \n']) expect((await listed(search)).totalCount).toBe(60);
  for (const search of ['the', '?!', '-'.repeat(254), '-( '.repeat(80)]) {
    expect((await listed(search)).totalCount).toBe(0);
  }
  expect(await listed(`${'-'.repeat(40)} ink`)).toEqual(await listed('ink'));
  for (const search of ['a\0', 'a'.repeat(255)]) {
    const { errors } = await team.owner.api.attempt(LIST, { search });
    expect(errors[0].extensions.code).toBe('BAD_USER_INPUT');
  }
});

test('it goes with other conditions, other searches, relations and integer ids', async () => {
  const { id } = await createOrganization(app);
  await add(id, 'ink', 'ink jam', 'toner');
  await app.sql(
    `INSERT INTO "FixtureReplies" (id, organization_id, "Lexemes", note_id)
     SELECT length(title), organization_id, words, id FROM fixture_notes WHERE organization_id = $1`,
    [id],
  );
  await inOrganization(id, async (db) => {
    const [ink, toner, blank] = await Promise.all(
      ['ink', 'toner', ''].map((it) => matching(db, it)),
    );
    expect(await titles(db, { ...ink, title: 'ink' })).toEqual(['ink']);
    expect(await titles(db, [ink, toner])).toEqual(['ink', 'ink jam', 'toner']);
    expect(await titles(db, [toner, blank])).toHaveLength(3);
    const jam = await searchWords(db, Reply, 'jam', { ...OPTIONS, column: 'text' });
    expect(await db.findBy(Reply, { ...jam, note: ink })).toMatchObject([{ id: 7 }]);
    expect((await db.delete(Note, toner)).affected).toBe(1);
  });
});

test('it follows a rename and a deletion, also between the search and the query', async () => {
  const { id } = await createOrganization(app);
  await add(id, 'ink one', 'ink two');
  await inOrganization(id, async (db) => {
    const note = await db.save(db.create(Note, { organizationId: id, title: 'toner' }));
    await db.save(Object.assign(note, { title: 'ink three' }));
    expect(await titles(db, await matching(db, 'toner'))).toEqual([]);
    const ink = await matching(db, 'ink');
    await app.sql(`UPDATE fixture_notes SET title = 'paper' WHERE title = 'ink one'`);
    await app.sql(`DELETE FROM fixture_notes WHERE title = 'ink two'`);
    expect(await titles(db, ink)).toEqual(['ink three']);
  });
});

test('few matches are found without reading the other rows, and many are all found', () =>
  inOrganization(ORG_1, async (db) => {
    const READ = `SELECT (seq_tup_read + idx_tup_fetch)::int AS rows FROM pg_stat_xact_user_tables
      WHERE relname = 'fixture_notes'`;
    const before = await db.firstRow(READ);
    const page = await listNotes({ db }, { search: 'printers t7' });
    expect([(await page.read()).nodes.length, await page.count()]).toEqual([20, 50]);
    expect((await db.firstRow(READ)).rows - before.rows).toBeLessThan(HUGE / 10);
    expect(await db.countBy(Note, await matching(db, 'printers'))).toBe(HUGE);
  }));

test.each([
  ['hides', `AS RESTRICTIVE USING (title <> 'printer c1 t1')`, ORG_1, { c1: 0, printer: HUGE - 1 }],
  ['shows to all', `USING (title = 'printer c1 t1')`, ORG_2, { c1: 1, c2: 0 }],
])('it obeys a policy that %s a row', async (_what, policy, id, totals) => {
  await app.sql(`CREATE POLICY fixture ON fixture_notes ${policy}`);
  await inOrganization(id, async (db) => {
    for (const [search, total] of Object.entries(totals)) {
      expect(await db.countBy(Note, await matching(db, search))).toBe(total);
    }
  }).finally(() => app.sql('DROP POLICY fixture ON fixture_notes'));
});

describe('the function behind it', () => {
  const CALL = `SELECT tenantry_matching_ids($1, $2, 'c1', 10) AS ids`;
  const call = (id, ...values) => inOrganization(id, (db) => db.firstRow(CALL, values));

  test("gives only the current organization's ids", async () => {
    expect((await call(ORG_1, 'fixture_notes', 'words')).ids).toHaveLength(1);
    expect((await call(ORG_2, 'fixture_notes', 'words')).ids).toEqual([]);
  });

  test('refuses any role but the tenant role', async () => {
    const across = app.platform.inOrganization(ORG_1, (ctx) => matching(ctx.acrossTenants, 'ink'));
    await expect(across).rejects.toThrow('only through ctx.db');
  });

  const COLUMNS = '(id uuid, organization_id uuid, words tsvector)';
  const isolated = (privileges) => `CALL isolate_tenant_table('fixture_t', '${privileges}')`;
  test.each([
    ['a table without a policy', COLUMNS, `CALL grant_to_tenant('fixture_t', 'SELECT')`],
    ['a column of another type', COLUMNS.replace('tsvector', 'text'), isolated('SELECT')],
    ['a column that is not granted', COLUMNS, isolated('SELECT (id)')],
    ['ids that are not granted', COLUMNS, isolated('SELECT (words)')],
    [
      'a table of no organization',
      '(id uuid, words tsvector)',
      `CREATE POLICY tenant_isolation ON fixture_t USING (false); CALL grant_to_tenant('fixture_t', 'SELECT')`,
    ],
  ])('refuses %s', async (_what, columns, sql) => {
    await app.sql(`DROP TABLE IF EXISTS fixture_t; CREATE TABLE fixture_t ${columns}; ${sql}`);
    await expect(call(ORG_1, 'fixture_t', 'words')).rejects.toThrow('is no tsvector column');
  });

  test("refuses a table of the caller's own, and does not take one for the catalogue", async () => {
    const own = inOrganization(ORG_1, async (db) => {
      await db.rows(`
        CREATE TEMP TABLE own ${COLUMNS}; CREATE POLICY tenant_isolation ON own USING (true);
        CREATE TEMP TABLE pg_policy ()`);
      await db.rows(CALL, ['own', 'words']);
    });
    await expect(own).rejects.toThrow('is no tsvector column');
  });

  test('fails, and does not find too little, where policies bind the owner too', async () => {
    await app.sql('ALTER TABLE fixture_notes FORCE ROW LEVEL SECURITY');
    const forced = call(ORG_1, 'fixture_notes', 'words').finally(() =>
      app.sql('ALTER TABLE fixture_notes NO FORCE ROW LEVEL SECURITY'),
    );
    await expect(forced).rejects.toThrow('row-level security');
  });
});
