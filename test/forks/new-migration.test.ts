import 'reflect-metadata';
import { randomUUID } from 'node:crypto';
import {
  Column,
  Entity,
  Generated,
  Index,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToOne,
  PrimaryGeneratedColumn,
} from 'typeorm';
import { PrimaryColumn, ViewColumn, ViewEntity } from 'typeorm';
import { entityChanges } from '../../scripts/migrations/entity-changes.ts';
import { features } from '../../src/app.ts';
import { User } from '../../src/features/accounts/user.entity.ts';
import { Invitation } from '../../src/features/invitations/invitation.entity.ts';
import { Member } from '../../src/features/members/member.entity.ts';
import { Organization } from '../../src/features/organizations/organization.entity.ts';
import { Role } from '../../src/features/roles/role.entity.ts';
import { catalogueOf } from '../../src/platform/feature.ts';
import { FollowsParent, Shareable, TenantEntity } from '../../src/platform/index.ts';
import { useApp } from '../support/app.ts';
import { createForkedDatabase, runSql } from '../support/database.ts';
import { createOrganization } from '../support/fixtures.ts';

@Entity('fixture_countries', { comment: 'Global: the same for every tenant' })
class Country {
  @PrimaryColumn('text') code;
}

@Entity('fixture_tags')
@Index(['color'], { unique: true })
class Tag extends TenantEntity {
  @Column('text', { unique: true }) name;
  @Column('text', { nullable: true }) color;
  @Column('text', { nullable: true, unique: true, comment: 'Global: part of a public URL' }) handle;
}

@Entity('fixture_cases')
class Case extends TenantEntity {
  @Column('uuid', { nullable: true }) assigneeId;
  @ManyToOne(() => Member) assignee;
  @ManyToOne(() => Case, { onDelete: 'SET NULL' }) parent;
  @ManyToOne(() => Role, { onDelete: 'SET NULL' }) role;
  @ManyToOne(() => User) author;
  @Column('text', { nullable: true }) countryCode;
  @ManyToOne(() => Country) country;
  @ManyToOne(() => Organization) organization;
  @OneToOne(() => Tag) @JoinColumn() mainTag;
  @ManyToMany(() => Tag) @JoinTable() tags;
  @ManyToMany(() => Country) @JoinTable() countries;
}

@Entity('fixture_entries_with_a_name_that_is_rather_long')
class Entry extends TenantEntity {
  @ManyToOne(() => Case) first;
  @ManyToOne(() => Case) second;
}

@Entity('fixture_watchers')
class Watcher {
  @Column('uuid') organizationId;
  @PrimaryColumn('uuid') caseId;
  @PrimaryColumn('uuid') memberId;
  @ManyToOne(() => Member, { onDelete: 'CASCADE' }) member;
}

@Entity('fixture_receipts')
class Receipt {
  @PrimaryGeneratedColumn('uuid') id;
  @Column('uuid') organizationId;
  @Column('integer') @Generated('increment') number;
}

Column('text', { nullable: true })(Member.prototype, 'fixtureTitle');
Column('text', { nullable: true })(Invitation.prototype, 'fixtureNote');

@ViewEntity('fixture_tag_names', {
  expression: `
    SELECT id, name || '$1 it''s
    here' AS name FROM fixture_tags`,
})
class TagName {
  @ViewColumn() id;
  @ViewColumn() name;
}

const entities = [Country, Tag, Case, Entry, Watcher, Receipt, TagName];
const changesFor = (url, added = entities) =>
  entityChanges(url, [...catalogueOf(features).entities, ...added]);

let changes;
const app = useApp(async () => {
  const DATABASE_URL = await createForkedDatabase('SELECT');
  changes = await changesFor(DATABASE_URL);
  await runSql(DATABASE_URL, changes.up.join(';\n'));
  // It starts only if the isolation check finds nothing.
  return { env: { DATABASE_URL }, extraFeatures: [{ entities }] };
});

let ours, theirs;
beforeAll(async () => {
  [ours, theirs] = [await createOrganization(app, { ada: [] }), await createOrganization(app)];
});

const inside = ({ id }, work) => app.platform.inOrganization(id, ({ db }) => work(db));
const save = (tenant, entity, fields) =>
  inside(tenant, (db) => db.save(entity, { organizationId: tenant.id, ...fields }));
const saveTag = (tenant, fields) => save(tenant, Tag, { name: randomUUID(), ...fields });

test('once it has run, there is nothing more to write', async () => {
  expect(await changesFor(app.config.DATABASE_URL)).toEqual({ up: [], down: [], notes: [] });
});

test('its way down leads back to where it began', async () => {
  const url = await createForkedDatabase([...changes.up, ...changes.down].join(';\n'));
  expect(await changesFor(url)).toEqual(changes);
});

test.each([
  ['assignee', async (tenant) => ({ id: tenant.owner.memberId })],
  ['parent', (tenant) => save(tenant, Case, {})],
  ['role', (tenant) => save(tenant, Role, { name: randomUUID() })],
  ['mainTag', (tenant) => saveTag(tenant)],
  ['tags', async (tenant) => [await saveTag(tenant)]],
])(
  "the relation %s takes the tenant's own rows, and none of another's",
  async (relation, rowOf) => {
    const own = await rowOf(ours);
    const { id } = await save(ours, Case, { [relation]: own });
    const loaded = await inside(ours, (db) =>
      db.findOne(Case, { where: { id }, relations: { [relation]: true } }),
    );
    expect([loaded[relation]].flat()).toMatchObject([own].flat().map((row) => ({ id: row.id })));

    await expect(save(ours, Case, { [relation]: await rowOf(theirs) })).rejects.toThrow(
      'violates foreign key constraint',
    );
  },
);

test('two relations whose names would be cut short each keep their foreign key', async () => {
  const foreign = await save(theirs, Case, {});
  for (const relation of ['first', 'second']) {
    await expect(save(ours, Entry, { [relation]: foreign })).rejects.toThrow(
      'violates foreign key',
    );
  }
});

test('SET NULL clears the relation alone, and is what a relation to a member does by default', async () => {
  const parent = await save(ours, Case, {});
  const { id } = await save(ours, Case, { parent, assigneeId: ours.ada.memberId });
  const read = async () => (await app.sql('SELECT * FROM fixture_cases WHERE id = $1', [id]))[0];
  expect(await read()).toMatchObject({ parentId: parent.id, assignee_id: ours.ada.memberId });

  await inside(ours, (db) => db.delete(Case, parent.id));
  await ours.owner.api.request(`mutation { removeMember(memberId: "${ours.ada.memberId}") }`);
  expect(await read()).toMatchObject({
    organization_id: ours.id,
    parentId: null,
    assignee_id: null,
  });
});

test.each([['name'], ['color']])('a unique %s is unique within one tenant', async (column) => {
  const fields = { [column]: randomUUID() };
  await saveTag(theirs, fields);
  await saveTag(ours, fields);
  await expect(saveTag(ours, fields)).rejects.toThrow('duplicate key');
});

test('a column that says it is global is unique among all', async () => {
  await saveTag(theirs, { handle: 'taken' });
  await expect(saveTag(ours, { handle: 'taken' })).rejects.toThrow('fixture_tags_handle_key');
});

test("a view shows the tenant's own rows", async () => {
  const tenant = await createOrganization(app);
  const { id } = await saveTag(tenant, { name: 'own' });
  await saveTag(theirs);
  expect(await inside(tenant, (db) => db.find(TagName))).toEqual([
    { id, name: "own$1 it's\n    here" },
  ]);
});

test('a global table is read by every tenant, and written by none', async () => {
  await app.sql(`INSERT INTO fixture_countries VALUES ('NZ')`);
  await save(ours, Case, { country: { code: 'NZ' }, countries: [{ code: 'NZ' }] });
  await expect(save(ours, Case, { countryCode: 'XX' })).rejects.toThrow('violates foreign key');
  expect(await inside(theirs, (db) => db.find(Country))).toEqual([{ code: 'NZ' }]);
  await expect(inside(ours, (db) => db.insert(Country, { code: 'XX' }))).rejects.toThrow(
    'permission denied',
  );
});

test("a primary key that callers choose is each tenant's own, and generated columns work", async () => {
  const key = { caseId: randomUUID(), memberId: ours.owner.memberId };
  await save(ours, Watcher, key);
  await expect(save(theirs, Watcher, key)).rejects.toThrow('violates foreign key');
  expect(await save(ours, Receipt, {})).toMatchObject({ id: expect.any(String), number: 1 });
  expect(changes.notes).toEqual([expect.stringContaining('share one counter')]);
});

test('a column that is added to Member or Invitation can be used through ctx.db', async () => {
  const { affected } = await inside(ours, (db) =>
    db.update(Member, ours.owner.memberId, { fixtureTitle: 'Boss' }),
  );
  expect(affected).toBe(1);
  expect(await inside(ours, (db) => db.find(Invitation))).toEqual([]);
});

test('what a fork has added to members in SQL is not dropped', async () => {
  await app.sql(
    "ALTER TABLE members ADD fixture_old text CHECK (fixture_old <> ''); CREATE INDEX ON members (fixture_old)",
  );
  expect((await changesFor(app.config.DATABASE_URL)).up).toEqual([]);
});

test('a tenant table that calls itself global is refused', async () => {
  @Entity('fixture_domains', { comment: 'Global: a domain has one owner' })
  class Domain extends TenantEntity {}
  await expect(changesFor(app.config.DATABASE_URL, [...entities, Domain])).rejects.toThrow(
    'put the comment on that column',
  );
});

test('a relation that would block a cascade from a member is refused', async () => {
  @Entity('fixture_shifts')
  class Shift extends TenantEntity {
    @ManyToOne(() => Member, { onDelete: 'CASCADE' }) member;
    @ManyToOne(() => Shift, { onDelete: 'RESTRICT' }) follows;
  }
  await expect(changesFor(app.config.DATABASE_URL, [...entities, Shift])).rejects.toThrow(
    'followsId would keep members from being deleted',
  );
});

test('an organization can be deleted with all of it', async () => {
  const tenant = await createOrganization(app);
  const mainTag = await saveTag(tenant);
  const first = await save(tenant, Case, {
    mainTag,
    tags: [mainTag],
    assigneeId: tenant.owner.memberId,
  });
  await save(tenant, Entry, { first });
  expect(await tenant.owner.api.request('mutation { deleteOrganization }')).toEqual({
    deleteOrganization: tenant.id,
  });
});

test('a relation that would keep a member from being removed is refused', async () => {
  @Entity('fixture_duties')
  class Duty extends TenantEntity {
    @ManyToOne(() => Member, { nullable: false }) holder;
  }
  await expect(changesFor(app.config.DATABASE_URL, [...entities, Duty])).rejects.toThrow(
    'fixture_duties.holderId would keep members from being deleted',
  );
});

test('a table that is of no tenant and not global gets a note, and no grant', async () => {
  @Entity('fixture_secrets')
  class Secret {
    @PrimaryColumn('text') id;
  }
  const { up, notes } = await changesFor(app.config.DATABASE_URL, [...entities, Secret]);
  expect(up).toEqual([expect.stringContaining('CREATE TABLE')]);
  expect(notes).toEqual([expect.stringContaining('fixture_secrets has no organization_id')]);
});

test('keys that an older fork has without the tenant are no drift', async () => {
  @Entity('fixture_old')
  class Old extends TenantEntity {
    @Column('text', { unique: true }) name;
    @Column('uuid') parentId;
    @ManyToOne(() => Old) parent;
  }
  const url = await createForkedDatabase(`CREATE TABLE fixture_old (
    id uuid PRIMARY KEY DEFAULT uuid_v7(),
    created_at timestamptz NOT NULL DEFAULT now(),
    organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
    name text NOT NULL UNIQUE,
    parent_id uuid NOT NULL,
    "parentId" uuid REFERENCES fixture_old
  )`);
  expect((await changesFor(url, [Old])).up.filter((sql) => sql.includes('fixture_old'))).toEqual(
    [],
  );
});

test('an entity that is related to, and not listed, is named as the cause', () =>
  expect(changesFor(app.config.DATABASE_URL, [Entry])).rejects.toThrow(
    /list of entities\?\n.*Entry#first/,
  ));

describe('sharing', () => {
  const shareable = () => Shareable({ read: { name: 'read' }, write: { name: 'write' } });
  const callsIn = (statements) => statements.filter((sql) => /^CALL (make|follow|stop)/.test(sql));
  const sharingIn = (url) =>
    runSql(
      url,
      `SELECT tablename, policyname FROM pg_policies WHERE tablename LIKE 'fixture%' ORDER BY 1, 2`,
    );

  @Entity('fixture_shelves')
  class Shelf extends shareable() {}

  /** Three versions of one entity. */
  @Entity('fixture_books')
  class Book extends TenantEntity {
    @FollowsParent() @Column('uuid') shelfId;
    @ManyToOne(() => Shelf, { onDelete: 'CASCADE' }) shelf;
  }
  @Entity('fixture_books')
  class ShareableBook extends shareable() {
    @Column('uuid') shelfId;
    @FollowsParent() @ManyToOne(() => Shelf, { onDelete: 'CASCADE' }) shelf;
  }
  @Entity('fixture_books')
  class LooseBook extends TenantEntity {}

  test('each change gets its calls, and a way down that restores the policies', async () => {
    const url = await createForkedDatabase('SELECT');
    const run = (statements) => runSql(url, statements.join(';\n'));
    const follow = "CALL follow_parent('fixture_books', 'shelf_id')";

    for (const [book, calls] of [
      [Book, ["CALL make_shareable('fixture_shelves')", follow]],
      [ShareableBook, ["CALL make_shareable('fixture_books')"]],
      [Book, ["CALL stop_sharing('fixture_books')", follow]],
      [LooseBook, ["CALL stop_following('fixture_books', 'shelf_id')"]],
    ]) {
      const before = await sharingIn(url);
      const { up, down } = await changesFor(url, [Shelf, book]);
      expect(callsIn(up)).toEqual(calls);
      await run([...up, ...down]);
      expect(await sharingIn(url)).toEqual(before);
      await run(up);
      expect((await changesFor(url, [Shelf, book])).up).toEqual([]);
    }

    await run(["CALL stop_sharing('fixture_shelves')"]);
    expect((await changesFor(url, [Shelf, LooseBook])).up).toEqual([
      "CALL make_shareable('fixture_shelves')",
    ]);
  });
});
