import { Ctx, Field, FieldResolver, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import { AuditEvent } from '../../../src/features/audit/audit-event.entity.ts';
import * as features from '../../../src/features/index.ts';
import { Organization } from '../../../src/features/organizations/organization.entity.ts';
import {
  assertEntitlement,
  RequiresEntitlement,
} from '../../../src/features/plans/entitlements.ts';
import { RequiresOrgScope } from '../../../src/platform/index.ts';
import { startApp, useApp } from '../../support/app.ts';
import { unique } from '../../support/database.ts';
import { createOrganization, createUser, ORG_1 } from '../../support/fixtures.ts';
import { lockTable, untilWaitingForLock } from '../../support/locks.ts';
import { latestCursor, useSockets } from '../../support/socket.ts';
import * as team from '../../support/team-operations.ts';
import { planOf, SET_PLAN, useSetPlan } from './operations.ts';

@RequiresEntitlement('exports')
@ObjectType()
class FixtureExport {
  @Field(() => String) name;
}

@Resolver(() => Organization)
class FixtureResolver {
  @RequiresOrgScope()
  @RequiresEntitlement('reports')
  @Query(() => Boolean, { nullable: true })
  fixtureReport() {
    return true;
  }

  @RequiresOrgScope()
  @RequiresEntitlement('reports')
  @Mutation(() => Boolean, { nullable: true })
  fixtureMakeReport() {
    return true;
  }

  @RequiresEntitlement('reports')
  @FieldResolver(() => Boolean, { nullable: true })
  fixtureHasReports() {
    return true;
  }

  @RequiresOrgScope()
  @Query(() => FixtureExport, { nullable: true })
  fixtureExport(@Ctx() { organizationId }) {
    return { organizationId, name: 'Ours' };
  }

  @RequiresOrgScope()
  @Query(() => FixtureExport, { nullable: true })
  fixtureStrayExport() {
    return { organizationId: ORG_1, name: 'Theirs' };
  }
}

@Resolver(() => AuditEvent)
class FixtureEventResolver {
  @RequiresEntitlement('reports')
  @FieldResolver(() => Boolean, { nullable: true })
  fixtureReported() {
    return true;
  }
}

const resolvers = [FixtureResolver, FixtureEventResolver];
const route = {
  method: 'GET',
  path: '/fixture-report',
  permissions: [],
  handle: (ctx) => assertEntitlement(ctx, 'reports'),
};
const app = useApp({
  env: { STARTING_PLAN: 'free' },
  extraFeatures: [{ resolvers, routes: [route] }],
});
const setPlan = useSetPlan(app);
const { connect } = useSockets();

const ACCEPT = 'mutation ($id: ID!) { acceptInvitationById(id: $id) { id } }';
const newAddress = () => `${unique()}@example.com`;
const invitationFor = ({ roleIds }, email = newAddress()) => ({
  input: { email, roleIds: [roleIds.member] },
});
const invite = ({ owner, roleIds }, email = undefined) =>
  team.invite(owner.api, [roleIds.member], email);
const expire = (id) => app.sql('UPDATE invitations SET expires_at = now() WHERE id = $1', [id]);

test('anyone can list the plans', async () => {
  const { plans } = await app.api().request('{ plans { id name seats entitlements } }');
  expect(plans).toContainEqual({ id: 'team', name: 'Team', seats: 25, entitlements: ['reports'] });
});

test("an operator sets a plan, with its own seats or the plan's, and the log has each change once", async () => {
  const acme = await createOrganization(app);
  await setPlan(acme, 'team', 40);
  expect(await planOf(acme)).toEqual({ id: 'team', seats: 40, seatsUsed: 1 });
  await setPlan(acme, 'team');
  await setPlan(acme, 'team');
  expect((await planOf(acme)).seats).toBe(25);
  const sql = `SELECT changes FROM audit_events
    WHERE organization_id = $1 AND action = 'organization.plan_changed' ORDER BY sequence`;
  expect((await app.sql(sql, [acme.id])).map(({ changes }) => changes.seats)).toEqual([40, null]);

  const refusal = (given) => setPlan.api.refusal(SET_PLAN, { organizationId: acme.id, ...given });
  expect((await refusal({ planId: 'gold' })).message).toBe('Plan not found.');
  expect((await refusal({ planId: 'team', seats: 0 })).field).toBe('seats');
});

test('STARTING_PLAN goes to an organization that a user creates, and not to an imported one', async () => {
  const imported = await createOrganization(app);
  const { session } = imported.owner;
  const { createOrganization: created } = await (
    await session.account()
  ).request(team.CREATE_ORGANIZATION, { input: { name: unique() } });
  const owner = { api: await session.organization(created.id) };
  expect(await planOf({ owner })).toEqual({ id: 'free', seats: 3, seatsUsed: 1 });
  expect(await planOf(imported)).toEqual({ seatsUsed: 1 });
});

test('a plan that is no longer declared gives nothing', async () => {
  const acme = await createOrganization(app);
  await app.sql(`INSERT INTO organization_plans VALUES ($1, 'gold')`, [acme.id]);
  expect(await planOf(acme)).toEqual({ id: 'gold', seats: 0, seatsUsed: 1 });
  expect((await acme.owner.api.refusal('{ fixtureReport }')).code).toBe('PLAN_LIMIT');
});

describe('@requiresEntitlement', () => {
  test.each([
    ['a query', '{ fixtureReport }', 'reports'],
    ['a mutation', 'mutation { fixtureMakeReport }', 'reports'],
    ['a field', '{ organization { fixtureHasReports } }', 'reports'],
    ['a type', '{ fixtureExport { name } }', 'exports'],
  ])('on %s follows the plan, with the same token', async (_kind, document, name) => {
    const acme = await createOrganization(app);
    const withoutPlan = await acme.owner.api.request(document);
    await setPlan(acme, 'free');
    expect(await acme.owner.api.refusal(document)).toEqual({
      code: 'PLAN_LIMIT',
      message: `The Free plan does not include "${name}".`,
    });
    await setPlan(acme, 'business');
    expect(await acme.owner.api.request(document)).toEqual(withoutPlan);
  });

  test('does not name the plan to a guest', async () => {
    const acme = await createOrganization(app, { guest: ['member'] });
    const makeGuest = 'mutation ($id: ID!) { setMemberGuest(memberId: $id, isGuest: true) { id } }';
    await acme.owner.api.request(makeGuest, { id: acme.guest.memberId });
    await setPlan(acme, 'free');
    const { message } = await acme.guest.api.refusal('{ fixtureReport }');
    expect(message).toBe('The plan does not include "reports".');
  });

  test('follows the plan in an open subscription', async () => {
    const acme = await createOrganization(app);
    const { api } = acme.owner;
    const query = `subscription {
      organizationEvents(after: "${await latestCursor(api)}") { action fixtureReported }
    }`;
    const events = connect(app, api.token).client.iterate({ query });
    await setPlan(acme, 'team');
    expect((await events.next()).value.data.organizationEvents).toEqual({
      action: 'organization.plan_changed',
      fixtureReported: true,
    });
    await setPlan(acme, 'free');
    expect((await events.next()).value.errors[0].extensions.code).toBe('PLAN_LIMIT');
  });

  test('has a counterpart for routes', async () => {
    const acme = await createOrganization(app);
    const headers = { authorization: `Bearer ${acme.owner.api.token}` };
    const ask = () => fetch(`${app.url}/fixture-report`, { headers });
    await setPlan(acme, 'team');
    expect((await ask()).status).toBe(204);
    await setPlan(acme, 'free');
    const refused = await ask();
    expect([refused.status, (await refused.json()).code]).toEqual([403, 'PLAN_LIMIT']);
  });

  test("does not let one organization's plan open another's", async () => {
    const acme = await createOrganization(app);
    await setPlan(acme, 'business');
    expect((await acme.owner.api.refusal('{ fixtureStrayExport { name } }')).message).toMatch(
      'belongs to another organization',
    );
    const account = await acme.owner.session.account();
    expect(
      (await account.refusal('{ organizations { nodes { fixtureHasReports } } }')).message,
    ).toMatch('needs an organization token');
  });

  test('with an unknown name, or on a resolver class, stops the start', async () => {
    @RequiresEntitlement('reports')
    @Resolver()
    class Misspelt {
      @RequiresOrgScope()
      @RequiresEntitlement('reprots')
      @Query(() => Boolean)
      fixtureMisspelt() {}
    }
    const env = { DATABASE_URL: app.config.DATABASE_URL };
    await expect(
      startApp({ env, extraFeatures: [{ resolvers: [...resolvers, Misspelt] }] }),
    ).rejects.toThrow(
      /fixtureMisspelt.*"reprots" is none of the entitlements.*\n.*class Misspelt has @requiresEntitlement/,
    );
  });
});

describe('seats', () => {
  test('are taken by members and pending invitations, and freed with them', async () => {
    const acme = await createOrganization(app, { bob: ['member'] });
    const { api } = acme.owner;
    await setPlan(acme, 'free');
    const first = await invite(acme);
    expect(await api.refusal(team.INVITE, invitationFor(acme))).toEqual({
      code: 'PLAN_LIMIT',
      message: `The plan of ${acme.slug} has no free seat: 3 of 3 are taken.`,
    });
    await api.request(team.RESEND, { id: first });

    await expire(first);
    const second = await invite(acme);
    expect((await api.refusal(team.RESEND, { id: first })).code).toBe('PLAN_LIMIT');
    await api.request(team.REVOKE, { id: second });
    await api.request(team.RESEND, { id: first });
    await api.request(team.REMOVE_MEMBER, { memberId: acme.bob.memberId });
    await team.createClient(api, []);
    expect((await planOf(acme)).seatsUsed).toBe(2);
  });

  test('go to as many of a list of addresses as there is room for', async () => {
    const acme = await createOrganization(app);
    await setPlan(acme, 'free');
    const { inviteMembers } = await acme.owner.api.request(
      'mutation ($input: InviteMembersInput!) { inviteMembers(input: $input) { errorCode } }',
      { input: { emails: [1, 2, 3].map(newAddress), roleIds: [acme.roleIds.member] } },
    );
    expect(inviteMembers.map(({ errorCode }) => errorCode)).toEqual([null, null, 'PLAN_LIMIT']);
  });

  test('stay with those who have one after a downgrade', async () => {
    const acme = await createOrganization(app, { bob: ['member'] });
    const guest = await createUser(app);
    const id = await invite(acme, guest.email);
    await setPlan(acme, 'free', 1);
    await acme.owner.api.request(team.RESEND, { id });
    await (await guest.session.account()).request(ACCEPT, { id });
    await team.setRoles(acme.owner.api, acme.bob, [acme.roleIds.admin]);
    await addByImport(acme, acme.bob);
    expect(await planOf(acme)).toEqual({ id: 'free', seats: 1, seatsUsed: 3 });
    expect((await acme.owner.api.refusal(team.INVITE, invitationFor(acme))).code).toBe(
      'PLAN_LIMIT',
    );
  });

  test('are not held by an invitation that expires while it is being accepted', async () => {
    const acme = await createOrganization(app);
    const guest = await createUser(app);
    const account = await guest.session.account();
    const id = await invite(acme, guest.email);
    await setPlan(acme, 'free', 1);
    // By the time at which its transaction began, the invitation is still pending.
    const unlock = await lockTable(app, 'invitation_roles');
    const accepting = account.refusal(ACCEPT, { id });
    await untilWaitingForLock(app)
      .then(() => expire(id))
      .finally(unlock);
    expect((await accepting).code).toBe('PLAN_LIMIT');
  });

  test('limit an import, which then changes nothing', async () => {
    const acme = await createOrganization(app);
    await setPlan(acme, 'free');
    const invited = { email: newAddress() };
    await invite(acme, invited.email);
    const others = [1, 2].map(() => ({ email: newAddress() }));
    await expect(addByImport(acme, invited, ...others)).rejects.toThrow(
      'has no room for 2 more members: 2 of 3 are taken',
    );
    await addByImport(acme, invited, others[0]);
    expect((await planOf(acme)).seatsUsed).toBe(3);
  });

  test('go to one of an import and an invitation that race for the last', async () => {
    const acme = await createOrganization(app);
    await setPlan(acme, 'free', 2);
    // An import takes no organization's lock. It stops here, after it has counted.
    const unlock = await lockTable(app, 'member_roles IN SHARE MODE');
    const importing = addByImport(acme, { email: newAddress() });
    await untilWaitingForLock(app);
    const inviting = acme.owner.api.refusal(team.INVITE, invitationFor(acme));
    await untilWaitingForLock(app, 2).finally(unlock);
    await importing;
    expect((await inviting).code).toBe('PLAN_LIMIT');
  });

  test('hold when invitations race on two instances', async () => {
    const acme = await createOrganization(app);
    await setPlan(acme, 'free');
    const twin = await app.startTwin({ WORKER: 'off' });
    const answers = await Promise.all(
      [app, twin, app, twin, app, twin].map((instance) =>
        instance.api(acme.owner.api.token).attempt(team.INVITE, invitationFor(acme)),
      ),
    ).finally(twin.stop);
    const codes = answers.flatMap(({ errors = [] }) => errors.map((one) => one.extensions.code));
    expect(codes).toEqual(Array(4).fill('PLAN_LIMIT'));
    expect((await planOf(acme)).seatsUsed).toBe(3);
  });

  function addByImport({ id, slug, name }, ...people) {
    return app.import({
      users: people.map(({ email }) => ({ email, name: 'Imported' })),
      organizations: [
        { id, slug, name, members: people.map(({ email }) => ({ email, roles: ['member'] })) },
      ],
    });
  }
});

// A fork that deletes one of these deletes its test helpers too.
if (features.domains && features.sso && features.scim) await import('./ways-in.ts');
