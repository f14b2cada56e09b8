import 'reflect-metadata';
import { Ctx, Field, Mutation, ObjectType, Resolver } from 'type-graphql';
import {
  BaseEntity,
  Column,
  Entity,
  JoinColumn,
  ManyToOne,
  OneToMany,
  PrimaryColumn,
} from 'typeorm';
import { User } from '../../src/features/accounts/user.entity.ts';
import { Member } from '../../src/features/members/member.entity.ts';
import { Organization } from '../../src/features/organizations/organization.entity.ts';
import { inTransaction, RequiresOrgScope, SYSTEM } from '../../src/platform/index.ts';
import { causeOf } from '../libraries/support.ts';
import { useApp } from '../support/app.ts';
import { createForkedDatabase } from '../support/database.ts';
import { DEMO_OWNER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { signIn } from '../support/oauth.ts';

@ObjectType('FixtureMemo')
@Entity('fixture_memos')
class Memo extends BaseEntity {
  @PrimaryColumn('uuid') id;
  @Field(() => String) @Column('uuid') organizationId;
  @Column('text', { nullable: true }) role;
  @ManyToOne(() => User) @JoinColumn({ name: 'user_id' }) user;
  @ManyToOne(() => Organization) organization;
  @ManyToOne(() => Member) @JoinColumn({ name: 'member_id' }) member;
}
OneToMany(() => Memo, 'user', { lazy: true })(User.prototype, 'fixtureMemos');
Field(() => [Memo])(User.prototype, 'fixtureMemos');

OneToMany(() => Memo, 'user', { eager: true })(User.prototype, 'eagerMemos');
Field(() => [Memo])(User.prototype, 'eagerMemos');
OneToMany(() => Memo, 'organization', { lazy: true })(Organization.prototype, 'fixtureMemos');
Field(() => [Memo])(Organization.prototype, 'fixtureMemos');
OneToMany(() => Memo, 'member', { lazy: true })(Member.prototype, 'fixtureMemos');
OneToMany(() => Memo, 'member', { eager: true })(Member.prototype, 'eagerMemos');
for (const name of ['fixtureMemos', 'eagerMemos']) Field(() => [Memo])(Member.prototype, name);

let body;

@Resolver()
class FixtureResolver {
  @RequiresOrgScope()
  @Mutation(() => [Memo], { nullable: true })
  run(@Ctx() ctx) {
    return body(ctx);
  }
}

const app = useApp(async () => ({
  env: {
    // With one connection, anything that reaches for a second one hangs.
    DATABASE_POOL_SIZE: '1',
    DATABASE_URL: await createForkedDatabase(`
      CREATE TABLE fixture_memos (
        id uuid PRIMARY KEY DEFAULT uuid_v7(), organization_id uuid NOT NULL, role text, user_id uuid,
        member_id uuid
      );
      CALL isolate_tenant_table('fixture_memos')`),
  },
  extraFeatures: [{ entities: [Memo], resolvers: [FixtureResolver] }],
}));

let api;
beforeAll(async () => {
  await app.sql(
    `INSERT INTO fixture_memos (organization_id, user_id)
     SELECT o.id, u.id FROM organizations o, users u WHERE email = $1`,
    [DEMO_OWNER.email],
  );
  api = await (await signIn(app, DEMO_OWNER)).organization(ORG_1);
});

const SQL = 'SELECT organization_id AS "organizationId" FROM fixture_memos';
const OWN = [{ organizationId: ORG_1 }];

function run(given) {
  body = given;
  return api.attempt('mutation { run { organizationId } }');
}

describe.each([
  ['dataSource.query', ({ db }) => db.dataSource.query(SQL)],
  ['dataSource.manager', ({ db }) => db.dataSource.manager.find(Memo)],
  ['dataSource.getRepository', ({ db }) => db.dataSource.getRepository(Memo).find()],
  [
    'dataSource.createQueryBuilder',
    ({ db }) => db.dataSource.createQueryBuilder(Memo, 'm').getMany(),
  ],
  ['dataSource.createQueryRunner', ({ db }) => db.dataSource.createQueryRunner().query(SQL)],
  ['dataSource.createEntityManager', ({ db }) => db.dataSource.createEntityManager().find(Memo)],
  ['dataSource.transaction', ({ db }) => db.dataSource.transaction((inner) => inner.find(Memo))],
  ["a runner's data source", ({ db }) => db.queryRunner.dataSource.query(SQL)],
  ["a repository's metadata", ({ db }) => db.getRepository(Memo).metadata.dataSource.query(SQL)],
  ['an active record', () => Memo.find()],
])('%s sees one tenant', (_door, through) => {
  test('in a resolver', async () => {
    expect((await run(through)).data).toEqual({ run: OWN });
  });

  test('in inOrganization', async () => {
    expect(await app.platform.inOrganization(ORG_1, through)).toMatchObject(OWN);
  });
});

test('outside any transaction the data source refuses, and says what to use', async () => {
  await expect(Memo.find()).rejects.toThrow('Use the ctx.db of inOrganization');
});

test('the driver has no connection to give', async () => {
  const { errors } = await run(({ db }) =>
    db.dataSource.driver.createQueryRunner('master').query(SQL),
  );
  expect(causeOf(app, errors[0].extensions)).toBe('Driver not Connected');
});

test.each([
  'RESET ROLE',
  'set local role none',
  'SELECT 1; /* now */ RESET ALL',
  'SET SESSION AUTHORIZATION DEFAULT',
  `SET app.organization_id = '${ORG_2}'`,
  `DO $$ BEGIN SET LOCAL ROLE NONE; END $$`,
  `SELECT set_config('app.organization_id', '${ORG_2}', true)`,
  `SELECT pg_catalog.set_config(lower('ROLE'), 'none', true)`,
])('ctx.db refuses %s', async (sql) => {
  const { errors } = await run(({ db }) => db.query(sql).then(() => db.find(Memo)));
  expect(causeOf(app, errors[0].extensions)).toContain(
    'cannot change its role or its organization',
  );
});

test.each([
  `UPDATE fixture_memos\nSET role = 'author'`,
  `SET LOCAL statement_timeout = 5000`,
  `SELECT set_config('app.mood', 'good', true)`,
])('ctx.db runs %s', async (sql) => {
  expect((await run(({ db }) => db.query(sql).then(() => db.find(Memo)))).data).toEqual({
    run: OWN,
  });
});

test.each(['fixtureMemos', 'eagerMemos'])(
  "the viewer's relation %s sees one tenant",
  async (name) => {
    expect(await api.request(`{ viewer { ${name} { organizationId } } }`)).toEqual({
      viewer: { [name]: OWN },
    });
  },
);

test("an organization's lazy relation is read only with its own token", async () => {
  const query = '{ organizations(first: 1) { nodes { fixtureMemos { organizationId } } } }';
  const account = await (await signIn(app, DEMO_OWNER)).account();
  expect((await account.request(query)).organizations.nodes).toEqual([{ fixtureMemos: [] }]);
  expect((await api.request(query)).organizations.nodes).toEqual([{ fixtureMemos: OWN }]);
});

test.each(['fixtureMemos', 'eagerMemos'])(
  "viewerMember's relation %s, and its user's, are read only with the organization's token",
  async (name) => {
    await app.sql(`UPDATE fixture_memos f SET member_id = m.id FROM members m
      WHERE (m.organization_id, m.user_id) = (f.organization_id, f.user_id)`);
    const memos = `memos: ${name} { organizationId }`;
    const query = `{ organizations(first: 1) { nodes { viewerMember { ${memos} user { ${memos} } } } } }`;
    const account = await (await signIn(app, DEMO_OWNER)).account();
    for (const [caller, memos] of [
      [account, []],
      [api, OWN],
    ]) {
      expect((await caller.request(query)).organizations.nodes).toEqual([
        { viewerMember: { memos, user: { memos } } },
      ]);
    }
  },
);

test('a lazy relation of a row that a script has loaded across tenants sees them all', async () => {
  const user = await app.platform.database.acrossTenants.findOneBy(User, {
    email: DEMO_OWNER.email,
  });
  expect(await user.fixtureMemos).toHaveLength(3);
});

describe('inOrganization', () => {
  test('commits, or rolls back if the work throws', async () => {
    const work = (role, end) => (ctx) => ctx.db.updateAll(Memo, { role }).then(end);
    await app.platform.inOrganization(
      ORG_2,
      work('kept', () => undefined),
    );
    const failing = work('lost', () => Promise.reject(new Error('on purpose')));
    await expect(app.platform.inOrganization(ORG_2, failing)).rejects.toThrow('on purpose');
    expect(await app.sql(`${SQL} WHERE role IN ('kept', 'lost')`)).toEqual([
      { organizationId: ORG_2 },
    ]);
  });

  test.each(['not an id', '00000000-0000-4000-8000-00000000dead'])('does not find %s', (id) =>
    expect(app.platform.inOrganization(id, async () => 'ran')).rejects.toMatchObject({
      code: 'NOT_FOUND',
    }),
  );

  test('of a context shares its transaction, and each view keeps its own organization', async () => {
    const { data } = await run(async (ctx) => {
      const inSecond = ctx.inOrganization(ORG_2, ({ db }) => db.find(Memo));
      return (await Promise.all([ctx.db.find(Memo), inSecond, ctx.db.find(Memo)])).flat();
    });
    expect(data.run.map(({ organizationId }) => organizationId)).toEqual([ORG_1, ORG_2, ORG_1]);
  });

  test('is what a job is told to use when it has no organization', () =>
    expect(
      inTransaction(app.platform, { author: SYSTEM }, ({ db }) => db.find(Memo)),
    ).rejects.toThrow(
      'ctx.db has no organization here, so it cannot use fixture_memos. Use inOrganization(id, work).',
    ));
});
