import 'reflect-metadata';
import { Field, ObjectType, Query, Resolver } from 'type-graphql';
import { Column, Entity, JoinTable, ManyToMany, ManyToOne } from 'typeorm';
import { User } from '../../../src/features/accounts/user.entity.ts';
import { Member } from '../../../src/features/members/member.entity.ts';
import { manageBilling } from '../../../src/features/organizations/permissions.ts';
import {
  defineEvent,
  defineGuard,
  recordEvent,
  RequiresOperator,
  RequiresOrgScope,
  TenantEntity,
} from '../../../src/platform/index.ts';
import { useApp } from '../../support/app.ts';
import { createForkedDatabase } from '../../support/database.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { exportEvents, refusalOf, takeExport } from './operations.ts';

// Whatever must be left out has the value HIDDEN.

const RequiresOpenCase = defineGuard({
  name: 'requiresOpenCase',
  description: 'Looks at the row.',
  allows: (_ctx, _args, row) => !row.isPrivate,
});
const RequiresPremium = defineGuard({
  name: 'requiresPremium',
  description: 'Reads the database.',
  allows: async (ctx) => !!(await ctx.db.firstRow(`SELECT FROM organizations WHERE name = 'Paid'`)),
});

@ObjectType()
class FixturePlace {
  @Field(() => String) @Column('text') city;
  @RequiresOperator() @Field(() => String) @Column('text') street;
}

@ObjectType()
@Entity('fixture_cases')
class FixtureCase extends TenantEntity {
  @Field(() => String) @Column('text') title;
  @Column('text') unlisted;
  @RequiresOrgScope(manageBilling) @Field(() => String) @Column('text') price;
  @RequiresPremium() @Field(() => String) @Column('text') forecast;
  @RequiresOperator() @Field(() => String, { name: 'risk' }) @Column('text', { name: 'r' }) score;
  @RequiresOpenCase() @Field(() => String) @Column('text') terms;
  @Column('text', { select: false }) draft;
  @Column('text', { name: 'pin' }) unlockNumber;
  @Column('text') sealed;
  @Field(() => FixturePlace) @Column(() => FixturePlace) place;
  @Field(() => FixturePlace) @Column('jsonb') origin;
  @RequiresOperator() @Field(() => Member) @ManyToOne(() => Member) suspect;
  @RequiresOperator()
  @Field(() => [Member])
  @ManyToMany(() => Member)
  @JoinTable({ name: 'fixture_witnesses' })
  witnesses;
}

@RequiresOperator()
@ObjectType()
@Entity('fixture_remarks')
class FixtureVerdict extends TenantEntity {
  @Column('text') text;
}

/** Its table has no entity. */
@ObjectType()
class FixtureEntry {
  @Field(() => String) label;
  @RequiresOperator() @Field(() => String) staffNote;
}

@Resolver()
class FixtureResolver {
  @RequiresOrgScope() @Query(() => FixtureCase, { nullable: true }) fixtureCase() {
    return null;
  }
  @RequiresOrgScope() @Query(() => FixtureVerdict, { nullable: true }) fixtureVerdict() {
    return null;
  }
  @RequiresOrgScope() @Query(() => FixtureEntry, { nullable: true }) fixtureEntry() {
    return null;
  }
}

for (const name of ['fixtureShown', 'fixtureGuarded', 'fixturePrivate']) {
  Column('text')(User.prototype, name);
  if (name !== 'fixturePrivate') Field(() => String)(User.prototype, name);
}
RequiresOperator()(User.prototype, 'fixtureGuarded');

const caseUpdated = defineEvent('fixture_case.updated');
const feature = {
  entities: [FixtureCase, FixtureVerdict],
  resolvers: [FixtureResolver],
  guards: [RequiresOpenCase, RequiresPremium],
  events: [caseUpdated],
  secretColumns: [{ table: 'fixture_cases', column: 'pin' }],
  encryptedColumns: [{ table: 'public.fixture_cases', column: '"sealed"' }],
};

const texts = (value, names) => names.split(' ').map((name) => `${name} text DEFAULT '${value}'`);
const TABLES = {
  fixture_cases: `id uuid, ${texts('shown', 'title unlisted price forecast city')},
    ${texts('HIDDEN', 'r terms draft pin sealed street suspect_id')},
    origin jsonb DEFAULT '{"street": "HIDDEN"}', words tsvector DEFAULT 'HIDDEN',
    loud_title text GENERATED ALWAYS AS (upper(title)) STORED,
    loud_terms text GENERATED ALWAYS AS (upper(terms)) STORED`,
  fixture_witnesses: texts('HIDDEN', 'members_id'),
  fixture_remarks: texts('HIDDEN', 'text'),
  fixture_entries: `${texts('shown', 'label')}, ${texts('HIDDEN', 'staff_note')}`,
  fixture_api_keys: `${texts('shown', 'secretary hashtags commit_hash')},
    ${texts('HIDDEN', 'key password_hash "accessToken" client_secret api_key private_key sha256_digest accesstoken clientsecret pwd otp_seed')},
    is_secret boolean DEFAULT true, input_tokens int DEFAULT 7, token_used_at date DEFAULT '2030-01-02'`,
  fixture_values: String.raw`big bigint DEFAULT 9007199254740993, exact numeric DEFAULT 0.12345678901234567890123,
    lines json DEFAULT E'{\r\n"a": 1}', bytes bytea DEFAULT '\x00ff', exported text DEFAULT repeat('€😀', 400000)`,
  '"Odd ""name"" $1"': '"select" int DEFAULT 1, "a b" int DEFAULT 2',
  'annex.things': 'n int DEFAULT 1',
  'closed.things': texts('HIDDEN', 'text'),
};
const OWNED = 'organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE';
const MIGRATION = `
  CREATE SCHEMA annex;
  CREATE SCHEMA closed;
  DO $$ BEGIN EXECUTE format('GRANT USAGE ON SCHEMA annex TO %I', tenant_role()); END $$;
  ${Object.entries(TABLES)
    .map(
      ([name, columns]) =>
        `CREATE TABLE ${name} (${OWNED}, ${columns}); CALL isolate_tenant_table('${name}');`,
    )
    .join('\n')}
  CREATE TABLE fixture_narrow (${OWNED}, ${texts('HIDDEN', 'text')});
  CALL isolate_tenant_table('fixture_narrow', 'SELECT (organization_id)');
  CREATE TABLE fixture_parts (${OWNED}) PARTITION BY HASH (organization_id);
  CREATE TABLE fixture_part PARTITION OF fixture_parts FOR VALUES WITH (MODULUS 1, REMAINDER 0);
  CREATE TABLE fixture_heirs (more int DEFAULT 1) INHERITS (annex.things);
  CALL isolate_tenant_table('fixture_parts');
  CALL isolate_tenant_table('fixture_part');
  CALL isolate_tenant_table('fixture_heirs');
  COMMENT ON COLUMN fixture_api_keys.commit_hash IS 'Exported: it names a commit.';
  CREATE VIEW fixture_view AS SELECT organization_id, pin AS harmless FROM fixture_cases;
  CALL isolate_tenant_view('fixture_view');
  ALTER TABLE users ${[
    ...texts('shown', 'fixture_shown'),
    ...texts('HIDDEN', 'fixture_guarded fixture_private'),
  ].map((column) => `ADD ${column}`)}`;

const app = useApp(async () => ({
  env: { DATABASE_URL: await createForkedDatabase(MIGRATION) },
  extraFeatures: [feature],
}));

let paid, free, text, tables, owned;
beforeAll(async () => {
  [paid, free] = [await createOrganization(app), await createOrganization(app)];
  await app.sql(`UPDATE organizations SET name = 'Paid' WHERE id = $1`, [paid.id]);
  const changes = { title: 'shown', forecast: 'shown', long: 'é'.repeat(1_100_000) };
  for (const key of ['score', 'terms', 'draft', 'unlockNumber', 'apiKey']) changes[key] = 'HIDDEN';
  for (const { id } of [paid, free]) {
    for (const table of [
      ...Object.keys(TABLES),
      'fixture_narrow',
      'fixture_parts',
      'fixture_heirs',
    ]) {
      await app.sql(`INSERT INTO ${table} (organization_id) VALUES ('${id}')`);
    }
    await app.platform.inOrganization(id, (ctx) =>
      recordEvent(ctx, caseUpdated, { organizationId: id, targetId: 'case', changes }),
    );
  }
  await app.sql(
    `INSERT INTO audit_events (organization_id, sequence, action, actor_type, changes)
     VALUES ($1, 1000, 'deleted_feature.used', 'system', '{"note": "HIDDEN"}')`,
    [paid.id],
  );
  ({ text, tables } = await takeExport(app, paid.owner.api));
  owned = { organization_id: paid.id };
});

const eventIn = ({ audit_events }, action) => audit_events.find((it) => it.action === action);

test('nothing that is secret or guarded is anywhere in it', () => {
  expect(text.match(/.{0,40}HIDDEN/gi)).toBeNull();
  expect(text).not.toContain(free.id);
});

test('a column is in it if the caller passes its guards', async () => {
  const open = { title: 'shown', unlisted: 'shown', price: 'shown', city: 'shown' };
  expect(tables.fixture_cases).toEqual([
    { ...owned, ...open, id: null, forecast: 'shown', loud_title: 'SHOWN' },
  ]);
  expect(tables.fixture_entries).toEqual([{ ...owned, label: 'shown' }]);
  expect(tables.users).toMatchObject([{ email: paid.owner.email, fixture_shown: 'shown' }]);

  const unpaid = (await takeExport(app, free.owner.api)).tables;
  expect(unpaid.fixture_cases[0]).not.toHaveProperty('forecast');
  expect(Object.keys(eventIn(unpaid, caseUpdated.action).changes)).toEqual(['long', 'title']);
});

test('an event keeps the rest of its changes, unless no feature declares it', () => {
  const { long, ...changes } = eventIn(tables, caseUpdated.action).changes;
  expect(changes).toEqual({ title: 'shown', forecast: 'shown' });
  expect(long === 'é'.repeat(1_100_000)).toBe(true);
  expect(eventIn(tables, 'deleted_feature.used').changes).toBeNull();
});

test('a name that only resembles a secret is kept, and so is a column that says that it is none', () => {
  expect(Object.keys(tables.fixture_api_keys[0]).join(' ')).toBe(
    'organization_id secretary hashtags commit_hash is_secret input_tokens token_used_at',
  );
});

test('each row is there once, in whatever kind of table', () => {
  expect(tables['Odd "name" $1']).toEqual([{ ...owned, select: 1, 'a b': 2 }]);
  expect(tables['annex.things']).toEqual([{ ...owned, n: 1 }]);
  expect(tables.fixture_heirs).toEqual([{ ...owned, n: 1, more: 1 }]);
  expect(tables.fixture_narrow).toEqual([owned]);
  expect(tables.fixture_parts).toEqual([owned]);
  expect(tables.fixture_part).toBeUndefined();
});

test('values arrive as they are stored', () => {
  expect(text.includes('"big":9007199254740993,"exact":0.12345678901234567890123')).toBe(true);
  const [{ lines, bytes, exported }] = tables.fixture_values;
  expect([lines, bytes, exported === '€😀'.repeat(400_000)]).toEqual([{ a: 1 }, '\\x00ff', true]);
});

test('a secret column that was renamed stops the export, and the log says which', async () => {
  const own = await createOrganization(app);
  await app.sql('ALTER TABLE fixture_cases RENAME pin TO code');
  try {
    expect((await refusalOf(app, own.owner.api)).status).toBe(500);
  } finally {
    await app.sql('ALTER TABLE fixture_cases RENAME code TO pin');
  }
  expect(JSON.stringify(app.logs)).toContain('secretColumns has fixture_cases.pin');
  expect(await exportEvents(app, own)).toEqual([]);
});
