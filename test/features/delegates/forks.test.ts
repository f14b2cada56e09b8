import 'reflect-metadata';
import { Arg, Ctx, Query, Resolver } from 'type-graphql';
import { RequiresToken } from '../../../src/platform/index.ts';
import { readAudit } from '../../../src/features/audit/index.ts';
import { SHARING_TABLES } from '../../forks/sharing-tables.ts';
import { useApp } from '../../support/app.ts';
import { createForkedDatabase } from '../../support/database.ts';
import { describeEachKind } from '../../support/delegate-kinds.ts';
import { createOrganization } from '../../support/fixtures.ts';

@Resolver()
class BoxResolver {
  @RequiresToken()
  @Query(() => [String])
  fixtureBoxesIn(@Ctx() ctx, @Arg('id', () => String) id) {
    return ctx.inOrganization(id, async ({ db }) =>
      (await db.rows('SELECT name FROM fixture_boxes ORDER BY name')).map(({ name }) => name),
    );
  }
}

const routes = ['GET', 'POST'].map((method) => ({
  method,
  path: '/fixture/caller',
  permissions: [readAudit],
  handle: ({ organizationId, caller }) => ({ organizationId, via: caller.delegate.id }),
}));

const app = useApp(async () => ({
  env: { DATABASE_URL: await createForkedDatabase(SHARING_TABLES) },
  extraFeatures: [{ resolvers: [BoxResolver], routes }],
}));

describeEachKind(({ make, END }) => {
  test.each(['GET', 'POST'])("works on a feature's %s route, until it ends", async (method) => {
    const acme = await createOrganization(app);
    const [able, unable] = [
      await make(app, acme.owner, acme, ['read:audit']),
      await make(app, acme.owner, acme),
    ];
    async function answerTo({ api }) {
      const headers = { authorization: `Bearer ${api.token}` };
      const response = await fetch(`${app.url}/fixture/caller`, { method, headers });
      return { status: response.status, ...(await response.json()) };
    }
    expect(await answerTo(able)).toEqual({ status: 200, organizationId: acme.id, via: able.id });
    expect(await answerTo(unable)).toMatchObject({ status: 403, requiredScopes: ['read:audit'] });
    await acme.owner.api.request(END, { id: able.id });
    expect((await answerTo(able)).status).toBe(401);
  });

  /** What a member, and then their delegate, see where the member has a share of one restricted box. */
  async function seenElsewhere({ isGuest }) {
    const [home, { id, slug, name }] = [
      await createOrganization(app),
      await createOrganization(app),
    ];
    const members = [{ email: home.owner.email, roles: [] }];
    await app.import({ organizations: [{ id, slug, name, members }] });
    await app.sql(
      `INSERT INTO fixture_boxes (organization_id, name, is_restricted) VALUES ($1, 'open', false), ($1, 'shared', true)`,
      [id],
    );
    await app.sql(
      `WITH member AS (
         UPDATE members SET tenantry_is_guest = $3 WHERE (organization_id, user_id) = ($1, $2) RETURNING id
       )
       INSERT INTO tenantry_shares (organization_id, row_id, member_id, level)
       SELECT $1, box.id, member.id, 'VIEW' FROM member, fixture_boxes box WHERE organization_id = $1 AND is_restricted`,
      [id, home.owner.id, isGuest],
    );
    const seenBy = async ({ api }) =>
      (await api.request('query ($id: String!) { fixtureBoxesIn(id: $id) }', { id }))
        .fixtureBoxesIn;
    return [await seenBy(home.owner), await seenBy(await make(app, home.owner, home))];
  }

  test("has none of its member's shares where a feature enters another organization", async () => {
    expect(await seenElsewhere({ isGuest: false })).toEqual([['open', 'shared'], ['open']]);
  });

  test('sees no more there than its member, who is a guest', async () => {
    expect(await seenElsewhere({ isGuest: true })).toEqual([['shared'], []]);
  });
});
