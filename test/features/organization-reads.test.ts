import { useApp } from '../support/app.ts';
import { createOrganization, createUser, DEMO_USER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { JOB, machine, signIn } from '../support/oauth.ts';
import { templatePermissions } from '../support/template.ts';

const app = useApp();

const CREATE = `mutation ($input: CreateOrganizationInput!) {
  createOrganization(input: $input) { id slug viewerPermissions }
}`;
const REACHED = '{ organizations { totalCount nodes { id viewerPermissions } } }';

let acme, account;
beforeAll(async () => {
  acme = await createOrganization(app, { accountant: ['billing'], admin: ['admin'] });
  account = await (await createUser(app)).session.account();
});
const create = async (input) => (await account.request(CREATE, { input })).createOrganization;

test("viewer is the token's user, and null for a machine", async () => {
  const { id, email, api, session } = acme.owner;
  const query = '{ viewer { id email } }';
  for (const caller of [api, await session.account()]) {
    expect(await caller.request(query)).toEqual({ viewer: { id, email } });
  }
  const job = await machine(app, JOB, { organization_id: ORG_1 });
  expect(await job.request(query)).toEqual({ viewer: null });
});

test.each(['viewer { id }', 'organizations { totalCount }', 'permissions { name }'])(
  '%s needs a token',
  async (field) => {
    expect(await app.api().refusal(`{ ${field} }`)).toMatchObject({ code: 'UNAUTHENTICATED' });
  },
);

test('billingEmail is for those who manage billing', async () => {
  await app.sql(`UPDATE organizations SET billing_email = 'a@example.com' WHERE id = $1`, [
    acme.id,
  ]);
  const query = '{ organization { slug billingEmail viewerPermissions } }';
  expect((await acme.accountant.api.request(query)).organization).toEqual({
    slug: acme.slug,
    billingEmail: 'a@example.com',
    viewerPermissions: templatePermissions('billing'),
  });
  expect(await acme.admin.api.refusal(query)).toMatchObject({ requiredScopes: ['manage:billing'] });
});

test('an account token reaches every membership, and an organization token just one', async () => {
  const session = await signIn(app, DEMO_USER);
  const asAdmin = { id: ORG_1, viewerPermissions: expect.arrayContaining(['manage:members']) };
  const asMember = { id: ORG_2, viewerPermissions: expect.not.arrayContaining(['manage:members']) };
  expect(await (await session.account()).request(REACHED)).toEqual({
    organizations: { totalCount: 2, nodes: [asAdmin, asMember] },
  });
  expect(await (await session.organization(ORG_2)).request(REACHED)).toEqual({
    organizations: { totalCount: 1, nodes: [asMember] },
  });
});

test("roles are the template's, then the organization's own, and never another's", async () => {
  await app.sql(`INSERT INTO roles (organization_id, name) VALUES ($1, 'a'), ($2, 'theirs')`, [
    acme.id,
    ORG_1,
  ]);
  const query = '{ organization { roles { name isTemplate permissions } } }';
  const { roles } = (await acme.accountant.api.request(query)).organization;
  expect(roles.map(({ isTemplate }) => isTemplate)).toEqual([true, true, true, true, false]);
  expect(roles).toContainEqual({
    name: 'billing',
    isTemplate: true,
    permissions: templatePermissions('billing'),
  });
  expect(roles.at(-1)).toEqual({ name: 'a', isTemplate: false, permissions: [] });
});

test('whoever creates an organization holds every permission, with no new sign-in', async () => {
  const { session } = await createUser(app);
  const api = await session.account();
  const all = (await api.request('{ permissions { name } }')).permissions.map(({ name }) => name);
  expect(all).toContain('delete:organization');

  const { createOrganization: created } = await api.request(CREATE, { input: { name: 'Mine' } });
  expect(created.viewerPermissions).toEqual(all);
  const owner = await session.organization(created.id);
  expect(await owner.request('{ organization { billingEmail members { totalCount } } }')).toEqual({
    organization: { billingEmail: null, members: { totalCount: 1 } },
  });
});

test.each([
  [" Zoë's Café & Co. ", 'zoes-cafe-co'],
  ['Москва', 'moskva'],
  ['北京', 'beijing'],
  ['!!!', 'organization'],
  ['x'.repeat(80), 'x'.repeat(56)],
])('the name %j gives the slug %s', async (name, slug) => {
  expect(await create({ name })).toMatchObject({ slug });
});

test('organizations of one name, created in parallel, each get a slug', async () => {
  const created = await Promise.all(Array.from({ length: 8 }, () => create({ name: 'Twin' })));
  const slugs = new Set(created.map(({ slug }) => slug));
  expect(slugs.size).toBe(8);
  for (const slug of slugs) expect(slug).toMatch(/^twin(-[a-z\d]{6})?$/);
});

test('a chosen slug goes to one of those who ask for it at once', async () => {
  const input = { name: 'Race', slug: 'race' };
  const answers = await Promise.all([1, 2, 3].map(() => account.attempt(CREATE, { input })));
  const refusals = answers.flatMap(({ errors = [] }) => errors.map((error) => error.extensions));
  expect(refusals).toEqual(Array(2).fill({ code: 'CONFLICT', field: 'slug' }));
});

test.each([
  ['name', ' '],
  ['name', 'a\u0000'],
  ['slug', ''],
  ['slug', 'two words'],
])('%s %j is bad input', async (field, value) => {
  const refusal = await account.refusal(CREATE, { input: { name: 'Fine', [field]: value } });
  expect(refusal).toMatchObject({ code: 'BAD_USER_INPUT', field });
});

test('creating an organization needs an account token', async () => {
  expect(await acme.owner.api.refusal(CREATE, { input: { name: 'No' } })).toMatchObject({
    code: 'FORBIDDEN',
    message: expect.stringContaining('account token'),
  });
});
