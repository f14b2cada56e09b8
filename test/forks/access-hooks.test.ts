import 'reflect-metadata';
import { GraphQLNonNull, GraphQLString } from 'graphql';
import { decodeJwt } from 'jose';
import { Ctx, Field, FieldResolver, Mutation, Query, Resolver } from 'type-graphql';
import { Organization } from '../../src/features/organizations/organization.entity.ts';
import { Role } from '../../src/features/roles/role.entity.ts';
import { ChecksOwnAccess, defineGuard, RequiresOrgScope } from '../../src/platform/index.ts';
import { useApp } from '../support/app.ts';
import { createForkedDatabase } from '../support/database.ts';
import { createOrganization, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { JOB, machine, postAsClient } from '../support/oauth.ts';
import { latestCursor, useSockets } from '../support/socket.ts';
import { invite } from '../support/team-operations.ts';

const RequiresDescription = defineGuard({
  name: 'requiresDescription',
  description: 'Needs the organization to be described so.',
  args: { text: { type: new GraphQLNonNull(GraphQLString) } },
  allows: async ({ db }, { text }) => db.existsBy(Organization, { description: text }),
});

@Resolver(() => Organization)
class FixtureResolver {
  @RequiresDescription({ text: 'a "gold" plan' })
  @Query(() => Boolean, { nullable: true })
  fixtureGold() {
    return true;
  }

  @RequiresOrgScope()
  @RequiresDescription({ text: 'a "gold" plan' })
  @Mutation(() => Boolean, { nullable: true })
  fixtureSpend() {
    return true;
  }

  @FieldResolver(() => Boolean)
  fixtureForgotten() {
    return true;
  }

  @ChecksOwnAccess()
  @FieldResolver(() => Boolean)
  fixtureCareful(@Ctx() ctx) {
    return ctx.access.isOperator;
  }
}

Field(() => [Role], { nullable: true })(Organization.prototype, 'fixtureRelated');

const feature = {
  resolvers: [FixtureResolver],
  guards: [RequiresDescription],
  claims: [
    {
      name: 'fixture_where',
      read: (_platform, { type, organizationId }) => organizationId && `${type} ${organizationId}`,
    },
    { name: 'fixture_who', tokens: ['id'], read: async (_platform, { id }) => id },
  ],
  accessConditions: [
    {
      sql: 'NOT EXISTS (SELECT FROM fixture_locks WHERE locked = caller.organization_id) -- set by billing',
      code: 'ORGANIZATION_LOCKED',
      message: 'This organization is locked.',
    },
  ],
};

const app = useApp(async () => ({
  env: { DATABASE_URL: await createForkedDatabase('CREATE TABLE fixture_locks (locked uuid)') },
  extraFeatures: [feature],
}));
const { connect } = useSockets();

test('an unguarded resolver or relation on Organization gets a warning, unless it checks access itself', () => {
  const warnings = app.logs.filter(
    ({ level, msg }) => level === 40 && /^Organization\.(fixture|viewerP)/.test(msg),
  );
  expect(
    warnings
      .map(({ msg }) => msg)
      .sort()
      .reverse(),
  ).toEqual([
    expect.stringContaining('Organization.fixtureRelated is'),
    'Organization.fixtureForgotten is a resolver or a relation, and has no guard. Add @RequiresOrgScope(), or mark it @ChecksOwnAccess().',
  ]);
});

test.each(['{ fixtureGold }', 'mutation { fixtureSpend }'])(
  "a feature's guard decides %s, for a caller with a token",
  async (document) => {
    const { id, owner } = await createOrganization(app);
    expect(await app.api().refusal(document)).toMatchObject({ code: 'UNAUTHENTICATED' });
    expect(await owner.api.refusal(document)).toMatchObject({
      code: 'FORBIDDEN',
      message: 'This is refused by @requiresDescription.',
    });
    await app.sql(`UPDATE organizations SET description = 'a "gold" plan' WHERE id = $1`, [id]);
    expect(Object.values(await owner.api.request(document))).toEqual([true]);
  },
);

test("a feature's claims are in the tokens that it names", async () => {
  const { id, owner } = await createOrganization(app);
  const { body } = await owner.session.refresh({ organization_id: id });
  const added = (token) =>
    Object.entries(decodeJwt(token)).filter(([name]) => name.startsWith('fixture'));
  expect(added(body.access_token)).toEqual([['fixture_where', `user ${id}`]]);
  expect(added((await owner.session.account()).token)).toEqual([]);
  for (const token of [body.id_token, owner.session.tokens.id_token]) {
    expect(added(token)).toEqual([['fixture_who', owner.id]]);
  }
  const { token } = await machine(app, JOB, { organization_id: ORG_1 });
  const introspected = await postAsClient(app, '/token/introspection', JOB, { token });
  expect(introspected.body.fixture_where).toBe(`machine ${ORG_1}`);
});

describe('a condition on access', () => {
  const LOCKED = { code: 'ORGANIZATION_LOCKED', message: 'This organization is locked.' };
  const READ = '{ organization { name } }';
  const lock = (id) => app.sql('INSERT INTO fixture_locks VALUES ($1)', [id]);
  afterEach(() => app.sql('DELETE FROM fixture_locks'));

  test('refuses new tokens and old ones, ends subscriptions, and lets them back in', async () => {
    const { id, name, owner } = await createOrganization(app);
    const events = connect(app, owner.api.token).client.iterate({
      query: 'subscription ($after: String) { organizationEvents(after: $after) { action } }',
      variables: { after: await latestCursor(owner.api) },
    });
    await owner.api.request(
      'mutation { updateOrganization(input: { description: "Open" }) { id } }',
    );
    await events.next();
    await lock(id);

    await expect(events.next()).rejects.toMatchObject([{ extensions: { code: LOCKED.code } }]);
    expect(await owner.api.refusal(READ)).toEqual(LOCKED);
    expect(await owner.api.refusal('mutation { deleteOrganization }')).toEqual(LOCKED);
    expect(await owner.session.refresh({ organization_id: id })).toMatchObject({
      status: 403,
      body: {
        error: 'access_denied',
        error_description: 'ORGANIZATION_LOCKED: This organization is locked.',
      },
    });
    await app.sql('DELETE FROM fixture_locks');
    expect(await owner.api.request(READ)).toEqual({ organization: { name } });
  });

  test('holds for a many-organizations token, in that organization alone', async () => {
    await lock(ORG_1);
    const { token } = await machine(app, JOB);
    const pick = (id) => app.api(token, { 'organization-id': id });
    expect(await pick(ORG_1).refusal(READ)).toEqual(LOCKED);
    expect(await pick(ORG_2).request(READ)).toEqual({ organization: { name: 'Organization Two' } });
  });

  test('tells an outsider nothing, and revokes no invitation', async () => {
    const [{ id, owner, roleIds }, other] = [
      await createOrganization(app),
      await createOrganization(app),
    ];
    await invite(owner.api, [roleIds.member]);
    await lock(id);
    const { body } = await other.owner.session.refresh({ organization_id: id });
    expect(body.error_description).toBe('there is no such organization, or you are not in it');
    await app.import({});
    expect(
      await app.sql('SELECT status FROM invitations WHERE organization_id = $1', [id]),
    ).toEqual([{ status: 'PENDING' }]);
  });
});
