import 'reflect-metadata';
import { setTimeout as sleep } from 'node:timers/promises';
import { Ctx, Field, Mutation, ObjectType, Resolver } from 'type-graphql';
import { Column, Entity, JoinColumn, ManyToOne } from 'typeorm';
import { Organization } from '../../src/features/organizations/organization.entity.ts';
import { RequiresOrgScope } from '../../src/platform/auth/directives.ts';
import { TenantEntity } from '../../src/platform/db/base.entity.ts';
import { connectionOf } from '../../src/platform/graphql/connection.ts';
import { paginateEntities } from '../../src/platform/graphql/paging.ts';
import { useApp } from '../support/app.ts';
import { createForkedDatabase } from '../support/database.ts';
import { createOrganization } from '../support/fixtures.ts';
import { causeOf } from './support.ts';

@ObjectType()
@Entity('fixture_notes')
class FixtureNote extends TenantEntity {
  @Field(() => String) @Column('text') text;

  @Field(() => FixtureNote, { nullable: true })
  @ManyToOne(() => FixtureNote, { lazy: true })
  @JoinColumn({ name: 'parent_id' })
  parent;

  @Column('uuid', { name: 'parent_id', nullable: true }) parentId;
}

@Entity('fixture_pins')
class FixturePin extends TenantEntity {
  @ManyToOne(() => FixtureNote, { eager: true })
  @JoinColumn({ name: 'note_id' })
  note;
}

const MIGRATION = `
  CREATE TABLE fixture_notes (
    id uuid PRIMARY KEY DEFAULT uuid_v7(),
    organization_id uuid NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    text text NOT NULL CHECK (text <> ''),
    parent_id uuid
  );
  CREATE TABLE fixture_pins (
    id uuid PRIMARY KEY DEFAULT uuid_v7(),
    organization_id uuid NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    note_id uuid
  );
  CALL isolate_tenant_table('fixture_notes');
  CALL isolate_tenant_table('fixture_pins')`;

const NoteConnection = connectionOf('FixtureNote', FixtureNote);

@ObjectType()
class FixtureResult {
  @Field(() => FixtureNote, { nullable: true }) note;
  @Field(() => NoteConnection, { nullable: true }) notes;
}

/** The bodies of the mutation fields, in the order that they run. */
let bodies = [];

@Resolver()
class FixtureResolver {
  @RequiresOrgScope()
  @Mutation(() => FixtureResult, { nullable: true })
  async run(@Ctx() ctx) {
    return (await bodies.shift()(ctx)) ?? {};
  }
}

const app = useApp(async () => ({
  // With one connection, anything that reaches for a second one hangs.
  env: { DATABASE_URL: await createForkedDatabase(MIGRATION), DATABASE_POOL_SIZE: '1' },
  extraFeatures: [{ entities: [FixtureNote, FixturePin], resolvers: [FixtureResolver] }],
}));
let organization, other;
beforeAll(async () => {
  [organization, other] = [await createOrganization(app), await createOrganization(app)];
});
beforeEach(() => app.sql('DELETE FROM fixture_notes'));

const write = (db, text, fields = {}) =>
  db.save(db.create(FixtureNote, { organizationId: organization.id, text, ...fields }));
const writeWithNew = (db, text, fields) =>
  db.save(Object.assign(new FixtureNote(), { organizationId: organization.id, text, ...fields }));
const stored = async () =>
  (await app.sql('SELECT text FROM fixture_notes ORDER BY text')).map(({ text }) => text);
const fail = () => Promise.reject(new Error('on purpose'));
const swallow = () => {};

function mutate(selection, ...given) {
  bodies = given;
  const fields = given.map((_body, n) => `field${n}: run { ${selection} }`);
  return organization.owner.api.attempt(`mutation { ${fields.join(' ')} }`);
}

async function run(body) {
  expect((await mutate('__typename', body)).errors).toBeUndefined();
}

async function failureOf(body) {
  const { errors } = await mutate('__typename', body);
  return causeOf(app, errors[0].extensions);
}

describe("a mutation's result", () => {
  const family = async ({ db }) => write(db, 'child', { parentId: (await write(db, 'parent')).id });

  test.each([
    ['saved', family],
    ['loaded', async (ctx) => ctx.db.findOneBy(FixtureNote, { id: (await family(ctx)).id })],
  ])('reads a lazy relation of an entity that was %s', async (_how, noteOf) => {
    const body = async (ctx) => ({ note: await noteOf(ctx) });
    const { data } = await mutate('note { parent { text parent { text } } }', body, body);
    const result = { note: { parent: { text: 'parent', parent: null } } };
    expect(data).toEqual({ field0: result, field1: result });
  });

  test.each([
    ['db.create', write],
    ['new', writeWithNew],
  ])('reads a lazy relation as the tenant, for an entity made by %s', async (_how, save) => {
    const [{ id: parentId }] = await app.sql(
      `INSERT INTO fixture_notes (organization_id, text) VALUES ($1, 'theirs') RETURNING id`,
      [other.id],
    );
    const { data } = await mutate('note { parent { text } }', async ({ db }) => ({
      note: await save(db, 'ours', { parentId }),
    }));
    expect(data.field0).toEqual({ note: { parent: null } });
  });

  test('may hold a page, and a promise that is still reading', async () => {
    const { data } = await mutate('note { text } notes { totalCount }', async (ctx) => {
      const child = await family(ctx);
      return { note: child.parent, notes: paginateEntities(ctx.db, FixtureNote, {}, {}) };
    });
    expect(data.field0).toEqual({ note: { text: 'parent' }, notes: { totalCount: 2 } });
  });
});

test("an entity made by new sees its field's uncommitted rows through a lazy relation", async () => {
  let parent;
  await run(async ({ db }) => {
    const child = await writeWithNew(db, 'child', { parentId: (await write(db, 'parent')).id });
    parent = await child.parent;
  });
  expect(parent.text).toBe('parent');
});

test.each([
  ['failed', fail],
  ['committed', swallow],
])("what a field that has %s left running cannot write in the next one's", async (_how, end) => {
  let startLeftover, leftover;
  const { data } = await mutate(
    '__typename',
    (ctx) => {
      leftover = new Promise((resolve) => (startLeftover = resolve)).then(() =>
        write(ctx.db, 'leftover'),
      );
      return end();
    },
    async ({ db }) => {
      startLeftover();
      await Promise.allSettled([leftover]);
      await write(db, 'next');
    },
  );
  expect(data.field1).not.toBeNull();
  await expect(leftover).rejects.toThrow('The transaction has ended');
  expect(await stored()).toEqual(['next']);
});

describe('ctx.db.transaction', () => {
  test.each([
    ['SERIALIZABLE', ({ db }, level) => db.transaction(level, (inner) => write(inner, 'lost'))],
    ['REPEATABLE READ', ({ acrossTenants }, level) => acrossTenants.transaction(level, fail)],
    ['SERIALIZABLE', ({ db }, level) => db.queryRunner.startTransaction(level)],
  ])('refuses %s, and says why', async (level, body) => {
    expect(await failureOf((ctx) => body(ctx, level))).toContain(`cannot become ${level}`);
    expect(await stored()).toEqual([]);
  });

  test('keeps the enclosing work and the tenant when that refusal is caught', async () => {
    let visible;
    await run(({ db }) =>
      db.transaction('READ COMMITTED', async () => {
        await write(db, 'kept');
        await db.transaction('SERIALIZABLE', fail).catch(swallow);
        visible = await db.count(Organization);
      }),
    );
    expect([visible, await stored()]).toEqual([1, ['kept']]);
  });

  test('undoes its own work alone, also side by side with others', async () => {
    await run(async ({ db }) => {
      const attempt = (text, end) =>
        db.transaction(async (inner) => {
          await write(inner, text);
          await sleep(10);
          await end();
        });
      await Promise.allSettled([
        attempt('lost', fail),
        attempt('a', swallow),
        attempt('b', swallow),
      ]);
    });
    expect(await stored()).toEqual(['a', 'b']);
  });

  test('that is left half done is not committed', async () => {
    const cause = await failureOf(
      ({ db }) =>
        new Promise((halfway) => {
          const work = (inner) =>
            write(inner, 'half')
              .then(halfway)
              .then(() => sleep(200));
          db.transaction(work).catch(swallow);
        }),
    );
    expect(cause).toContain('left half done');
    expect(await stored()).toEqual([]);
  });

  test('that awaits the next in line fails, and does not hang', async () => {
    const cause = await failureOf(({ db }) => {
      const first = db.transaction(() => second);
      const second = db.transaction(async () => {});
      return first;
    });
    expect(cause).toContain('Waited too long');
  });

  test('undoes all of its work after one inside it on ctx.acrossTenants has failed', async () => {
    await run(async ({ db, acrossTenants }) => {
      const outer = db.transaction(async () => {
        await write(db, 'lost');
        await acrossTenants.transaction(() => write(db, '')).catch(swallow);
        await fail();
      });
      await outer.catch(swallow);
      await write(db, 'kept');
    });
    expect(await stored()).toEqual(['kept']);
  });
});

test.each([
  ['commitTransaction', ({ queryRunner }) => queryRunner.commitTransaction()],
  ['rollbackTransaction', ({ queryRunner }) => queryRunner.rollbackTransaction()],
  ['COMMIT', (db) => db.query('commit')],
  ['COMMIT among other statements', (db) => db.query('BEGIN; SELECT 1; COMMIT; SELECT 2')],
  ['ROLLBACK behind a comment', (db) => db.query('/* undo */ ROLLBACK')],
])("%s cannot end the field's transaction", async (_name, end) => {
  const cause = await failureOf(({ db }) => write(db, 'lost').then(() => end(db)));
  expect(cause).toContain('This transaction ends by itself');
  expect(await stored()).toEqual([]);
});

test('SQL that only looks like the end of a transaction runs', () =>
  run(({ db }) => db.query(`DO $$ BEGIN PERFORM 1; END; $$; SELECT 'commit' AS commit`)));

test("SQL is exact after a migration has changed a column's type", async () => {
  const db = app.platform.database.acrossTenants;
  const insert = () =>
    db.rows('INSERT INTO fixture_amounts VALUES ($1) RETURNING *', ['1234567.89']);
  await app.sql('CREATE TABLE fixture_amounts (amount real)');
  await insert();
  await app.sql('ALTER TABLE fixture_amounts ALTER amount TYPE numeric');
  expect(await insert()).toEqual([{ amount: '1234567.89' }]);
});

test('lockById locks an entity that has an eager relation, and loads that too', async () => {
  const db = app.platform.database.acrossTenants;
  const note = await write(db, 'pinned');
  const { id } = await db.save(FixturePin, { organizationId: organization.id, note });
  let pin, unlocked;
  await run(async ({ db }) => {
    pin = await db.lockById(FixturePin, id);
    unlocked = await app.sql('SELECT id FROM fixture_pins FOR UPDATE SKIP LOCKED');
  });
  expect([pin.note.text, unlocked]).toEqual(['pinned', []]);
});

test('a stream is refused, and says why', async () => {
  const cause = await failureOf(({ db }) => db.createQueryBuilder(FixtureNote, 'n').stream());
  expect(cause).toContain('Streams are not supported');
});

describe('outside a transaction', () => {
  test('save is all or nothing', async () => {
    const db = app.platform.database.acrossTenants;
    const notes = ['lost', ''].map((text) => ({ organizationId: organization.id, text }));
    await expect(db.save(FixtureNote, notes, { chunk: 1 })).rejects.toThrow('check constraint');
    expect(await stored()).toEqual([]);
  });

  test('transaction begins one, at the level that is asked for', async () => {
    const rows = await app.platform.database.acrossTenants.transaction('SERIALIZABLE', (db) =>
      db.query('SHOW transaction_isolation'),
    );
    expect(rows).toEqual([{ transaction_isolation: 'serializable' }]);
  });
});
