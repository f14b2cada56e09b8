import { useApp } from '../support/app.ts';
import { createOrganization, DEMO_STAFF } from '../support/fixtures.ts';
import { machine, signIn } from '../support/oauth.ts';
import * as team from '../support/team-operations.ts';

const app = useApp();

const FIELDS = 'memberCount viewerMember { id user { email } roles { name permissions } }';
const LIST = `{ organizations { nodes { id ${FIELDS} } } }`;
const BY_SLUG = 'query ($slug: String!) { organizationBySlug(slug: $slug) { id } }';

let first, second, foreign, account, auditor;
beforeAll(async () => {
  first = await createOrganization(app, { ada: ['member'] });
  [second, foreign] = [await createOrganization(app), await createOrganization(app)];
  const { id, slug, name } = second;
  await app.import({
    organizations: [{ id, slug, name, members: [{ email: first.ada.email, roles: [] }] }],
  });
  account = await first.ada.session.account();
  auditor = await team.createRole(second.owner.api, ['read:audit'], 'Auditor');
  await team.setRoles(
    second.owner.api,
    { memberId: (await entryOf(account, second)).viewerMember.id },
    [auditor],
  );
});

const entryOf = async (api, { id }) =>
  (await api.request(LIST)).organizations.nodes.find((node) => node.id === id);

test("an account token reads its user's membership of each organization, and the count where they may", async () => {
  const user = { email: first.ada.email };
  expect(await entryOf(account, first)).toMatchObject({
    memberCount: 2,
    viewerMember: { id: first.ada.memberId, user, roles: [{ name: 'member' }] },
  });
  expect(await entryOf(account, second)).toMatchObject({
    memberCount: null,
    viewerMember: { user, roles: [{ name: 'Auditor', permissions: ['read:audit'] }] },
  });
});

test("an organization token's count needs read:members in its scope", async () => {
  expect(await entryOf(first.owner.api, first)).toMatchObject({ memberCount: 2 });
  const narrow = await first.owner.session.organization(first.id, 'read:audit');
  expect(await entryOf(narrow, first)).toMatchObject({
    memberCount: null,
    viewerMember: { id: first.owner.memberId },
  });
});

test('a machine has no membership, and counts only within its scope', async () => {
  const client = await team.createClient(first.owner.api, [first.roleIds.admin]);
  for (const parameters of [{ organization_id: first.id }, {}]) {
    const whole = await machine(app, client, parameters);
    expect(await entryOf(whole, first)).toMatchObject({ memberCount: 2, viewerMember: null });
    const narrow = await machine(app, client, { ...parameters, scope: 'read:audit' });
    expect(await entryOf(narrow, first)).toMatchObject({ memberCount: null });
  }
});

test("an operator's directory tells neither", async () => {
  const operator = await (await signIn(app, DEMO_STAFF)).account();
  const { allOrganizations } = await operator.request(
    `{ allOrganizations(search: "${first.slug}") { nodes { ${FIELDS} } } }`,
  );
  expect(allOrganizations.nodes).toEqual([{ memberCount: null, viewerMember: null }]);
});

test('a slug finds only what the token reaches', async () => {
  const find = async (api, slug) => (await api.request(BY_SLUG, { slug })).organizationBySlug?.id;
  expect(await find(account, second.slug.toUpperCase())).toBe(second.id);
  expect(await find(account, foreign.slug)).toBeUndefined();
  expect(await find(first.ada.api, first.slug)).toBe(first.id);
  expect(await find(first.ada.api, second.slug)).toBeUndefined();

  const shared = await machine(app, await team.createSharedClient(app, [first]));
  expect([await find(shared, first.slug), await find(shared, second.slug)]).toEqual([
    first.id,
    undefined,
  ]);
});

test('a removed member finds nothing by slug', async () => {
  const { owner, bob, slug } = await createOrganization(app, { bob: ['member'] });
  const api = await bob.session.account();
  await owner.api.request(team.REMOVE_MEMBER, { memberId: bob.memberId });
  expect(await api.request(BY_SLUG, { slug })).toEqual({ organizationBySlug: null });
});
