import 'reflect-metadata';
import { randomUUID } from 'node:crypto';
import { Ctx, Field, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import { Column, Entity, JoinColumn, ManyToOne, PrimaryColumn, VirtualColumn } from 'typeorm';
import { readAudit } from '../../src/features/audit/index.ts';
import * as features from '../../src/features/index.ts';
import {
  defineEvent,
  recordEvent,
  RequiresOperator,
  RequiresOrgScope,
} from '../../src/platform/index.ts';
import { useApp } from '../support/app.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import * as team from '../support/team-operations.ts';
import { eraseFromEvents } from '../../src/platform/events/erase-user.ts';
import { createOperator } from './operator-fixtures.ts';

class Keeper {
  @Column('text', { name: 'keeper' }) name;
}

/** Each field before `displayName` looks like a name, and is no text column of its own. */
@ObjectType()
@Entity('fixture_crates')
class FixtureCrate {
  @PrimaryColumn('uuid') id;
  @Column('text', { name: 'organization_id' }) organizationId;
  @Column(() => Keeper, { prefix: false }) keeper;
  @Field(() => String) @VirtualColumn('text', { query: () => `SELECT 'computed'` }) name;
  @Field(() => String) @Column('jsonb') title;
  @Field(() => FixtureCrate) @ManyToOne(() => FixtureCrate) @JoinColumn({ name: 'of' }) subject;
  @Field(() => String) @Column('text', { name: 'shown' }) displayName;
}

@Resolver()
class CrateResolver {
  @RequiresOrgScope()
  @Query(() => FixtureCrate, { nullable: true })
  fixtureCrate() {
    return null;
  }

  @RequiresOperator()
  @Mutation(() => Boolean, { nullable: true })
  async packFixtureCrate(@Ctx() { platform }) {
    const occurrence = { organizationId: org.id, targetId: 'crate', changes: { userId: owner.id } };
    await platform.inOrganization(org.id, (ctx) => recordEvent(ctx, packed, occurrence));
    return true;
  }
}

const packed = defineEvent('fixture_crate.packed', readAudit);
const app = useApp({
  extraFeatures: [{ entities: [FixtureCrate], resolvers: [CrateResolver], events: [packed] }],
});

const LOG = `query ($search: String) { organization { auditLog(first: 100, search: $search) {
  nodes { summary ipAddress }
} } }`;
const log = async (api, search) => (await api.request(LOG, { search })).organization.auditLog.nodes;
const latest = async (api, search) => (await log(api, search))[0];

let org, owner;
beforeAll(async () => {
  org = await createOrganization(app, { ian: ['member'], joy: ['member'] });
  ({ owner } = org);
  await app.sql(`
    CREATE COLLATION fixture_caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
    CREATE TABLE fixture_crates (
      id uuid PRIMARY KEY, organization_id text, keeper text, title jsonb, of uuid, shown text COLLATE fixture_caseless
    )`);
});

test("a fork's unusual columns neither fail an event nor name it", async () => {
  const id = randomUUID();
  const row = `INSERT INTO fixture_crates VALUES ($1, $2, 'Secret', '{"en": "x"}', $1, 'Apples')`;
  await app.sql(row, [id, org.id]);
  await app.platform.inOrganization(org.id, (ctx) =>
    recordEvent(ctx, packed, { organizationId: org.id, targetId: id }),
  );
  expect((await latest(owner.api)).summary).toBe('The system packed the fixture crate “Apples”');
});

if ('projects' in features && 'sharing' in features) {
  test('a search finds what was shared with someone', async () => {
    const create = 'mutation { createProject(input: { name: "Apollo" }) { id } }';
    const { id } = (await owner.api.request(create)).createProject;
    await owner.api.request(
      `mutation { shareProject(id: "${id}", input: { level: EDIT, memberId: "${org.joy.memberId}" }) { id } }`,
    );
    for (const search of [org.joy.email, 'apollo'])
      expect((await latest(owner.api, search)).summary).toContain(
        'shared the project “Apollo” with',
      );
  });
}

if ('support' in features) {
  test('the member whom staff viewed as needs read:members, and is erased with the account', async () => {
    const { ian } = org;
    const [operator, staff] = [await createOperator(app, 'user'), await createUser(app)];
    const input = {
      organizationId: org.id,
      userId: staff.id,
      asMemberId: ian.memberId,
      roleIds: [],
      reason: 'Ticket 12',
      expiresAt: new Date(Date.now() + 300_000),
    };
    await operator.api.request(
      'mutation ($input: GrantSupportAccessInput!) { grantSupportAccess(input: $input) { id } }',
      { input },
    );
    const grantFor = async (api) => (await latest(api, staff.email)).summary;
    const auditor = await owner.session.organization(org.id, 'read:audit');
    expect(await grantFor(auditor)).toContain('to view as someone:');

    await owner.api.request(team.REMOVE_MEMBER, { memberId: ian.memberId });
    await app.sql(`UPDATE users SET email = 'moved-' || email WHERE id = $1`, [ian.id]);
    expect(await grantFor(owner.api)).toContain(`to view as ${ian.name} (${ian.email}):`);
    await (await ian.session.account()).request(team.DELETE_ACCOUNT, { password: ian.password });
    expect(await grantFor(owner.api)).toContain('to view as someone:');
    const traces = 'SELECT action FROM audit_events e WHERE strpos(e::text, $1) > 0';
    expect(await app.sql(traces, [ian.email])).toEqual([]);
  });
}

test("what the system records during a request of staff does not have staff's address", async () => {
  const { api } = await createOperator(app, 'user');
  await api.request('mutation { packFixtureCrate }');
  expect(await latest(owner.api)).toEqual({
    summary: expect.stringMatching(/^The system packed/),
    ipAddress: null,
  });
});

test('erasing an account finds its events by indexes', async () => {
  const user = { id: randomUUID(), email: 'nobody@example.com', emailVerified: true };
  const plans = [];
  await app.platform.inOrganization(org.id, async ({ acrossTenants: db }) => {
    await db.rows('SET LOCAL enable_seqscan = off');
    const rows = async (sql, values) => plans.push(await db.rows(`EXPLAIN ${sql}`, values));
    await eraseFromEvents({ rows }, user);
  });
  expect(plans).toHaveLength(3);
  expect(JSON.stringify(plans)).not.toContain('Seq Scan');
});
