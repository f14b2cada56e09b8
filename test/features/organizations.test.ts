import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { requestToken } from '../support/oauth.ts';
import {
  asClient,
  CREATE_ORGANIZATION,
  createClient,
  createRole,
  createSharedClient,
  DELETE_ORGANIZATION,
  invite,
  purge,
  restore,
  SET_BILLING_EMAIL,
  UPDATE_ORGANIZATION,
} from '../support/team-operations.ts';
import { createWidget, withWidgets } from '../support/widgets.ts';

const app = useApp(withWidgets());

const READ = '{ organization { name slug description } }';

let ours, theirs;
beforeAll(async () => {
  ours = await createOrganization(app, { admin: ['admin'], accountant: ['billing'] });
  theirs = await createOrganization(app);
});

test('an update changes the given fields of that one organization', async () => {
  const update = async (input) =>
    (await ours.admin.api.request(UPDATE_ORGANIZATION, { input })).updateOrganization;
  const changed = { name: 'Acme', slug: 'acme', description: 'Anvils' };
  expect(await update({ ...changed, name: ' Acme ' })).toEqual(changed);
  expect(await update({ name: 'Apex' })).toEqual({ ...changed, name: 'Apex' });
  expect(await update({ description: null })).toEqual({
    name: 'Apex',
    slug: 'acme',
    description: null,
  });
  expect((await theirs.owner.api.request(READ)).organization.name).toBe(theirs.name);
});

test("another organization's slug is a conflict", async () => {
  const refusal = await ours.admin.api.refusal(UPDATE_ORGANIZATION, {
    input: { slug: theirs.slug },
  });
  expect(refusal).toMatchObject({ code: 'CONFLICT', field: 'slug' });
});

test.each([
  ['name', ' '],
  ['name', null],
  ['name', 'a\0'],
  ['slug', null],
  ['slug', 'Not A Slug'],
])('the %s %j is refused, and nothing changes', async (field, value) => {
  const { api } = ours.admin;
  const before = await api.request(READ);
  const input = { description: 'Never stored', [field]: value };
  expect(await api.refusal(UPDATE_ORGANIZATION, { input })).toMatchObject({
    code: 'BAD_USER_INPUT',
    field,
  });
  expect(await api.request(READ)).toEqual(before);
});

test('the billing address is normalized, checked and cleared', async () => {
  const { api } = ours.accountant;
  const set = async (email) => (await api.request(SET_BILLING_EMAIL, { email })).setBillingEmail;
  expect(await set(' Bills@Example.com ')).toEqual({ billingEmail: 'bills@example.com' });
  expect(await api.refusal(SET_BILLING_EMAIL, { email: 'bills' })).toMatchObject({
    code: 'BAD_USER_INPUT',
    field: 'email',
  });
  expect(await set(null)).toEqual({ billingEmail: null });
});

test.each([
  ['manage:billing', SET_BILLING_EMAIL],
  ['delete:organization', DELETE_ORGANIZATION],
])('an admin lacks %s', async (scope, mutation) => {
  expect(await ours.admin.api.refusal(mutation)).toMatchObject({
    code: 'FORBIDDEN',
    requiredScopes: [scope],
  });
});

describe('after an organization is purged', () => {
  let gone, ownClient, ownClientApi, sharedClient;
  beforeAll(async () => {
    gone = await createOrganization(app);
    const { api } = gone.owner;
    const roleIds = [await createRole(api, ['read:widgets'])];
    await invite(api, roleIds);
    await api.request('mutation { createWidget(input: { name: "Doomed" }) { id } }');
    ownClient = await createClient(api, roleIds);
    ownClientApi = await asClient(app, ownClient, gone);
    sharedClient = await createSharedClient(app, [gone, theirs]);
    await api.request(DELETE_ORGANIZATION);
    await purge(gone);
  });

  test('no table has a row of it', async () => {
    const columns = await app.sql(
      `SELECT table_name, column_name FROM information_schema.columns
       WHERE table_schema = 'public' AND column_name LIKE '%organization_id'`,
    );
    expect(columns.length).toBeGreaterThan(5);
    const leftovers = columns.map(
      ({ table_name, column_name }) =>
        `SELECT '${table_name}' FROM ${table_name} WHERE ${column_name} = $1`,
    );
    expect(await app.sql(leftovers.join(' UNION '), [gone.id])).toEqual([]);
  });

  test('its tokens stop working, and no new ones are issued', async () => {
    for (const api of [gone.owner.api, ownClientApi]) {
      expect(await api.refusal(READ)).toMatchObject({ code: 'FORBIDDEN' });
    }
    const forIt = { organization_id: gone.id };
    expect((await gone.owner.session.refresh(forIt)).body.error).toBe('access_denied');
    const answer = await requestToken(app, ownClient, {
      grant_type: 'client_credentials',
      ...forIt,
    });
    expect(answer.body.error).toBe('invalid_client');
  });

  test("its users and an operator's clients stay", async () => {
    const account = await gone.owner.session.account();
    expect(await account.request('{ viewer { id } }')).toEqual({ viewer: { id: gone.owner.id } });
    const elsewhere = await asClient(app, sharedClient, theirs);
    expect((await elsewhere.request(READ)).organization.slug).toBe(theirs.slug);
  });
});

test('an organization that takes long to purge is past restoring at once, and is erased in the background', async () => {
  const { id, slug, owner } = await createOrganization(app);
  const [client, account] = [await createClient(owner.api, []), await owner.session.account()];
  await invite(owner.api, []);
  await app.sql(
    `INSERT INTO widgets (organization_id, name) SELECT $1, 'W' FROM generate_series(1, 25000)`,
    [id],
  );
  const kept = await createWidget(theirs.owner.api);
  // A locked row stands in for millions, and holds up the purge too.
  const blocker = app.platform.database.begin();
  await blocker.acrossTenants.rows(
    'SELECT FROM widgets WHERE organization_id = $1 LIMIT 1 FOR UPDATE',
    [id],
  );
  const left = () => app.sql('SELECT FROM organizations WHERE id = $1', [id]);
  try {
    expect(await owner.api.request(DELETE_ORGANIZATION)).toEqual({ deleteOrganization: id });
    await purge({ id, owner });
    await expect(restore({ id, owner })).rejects.toThrow('not found');
    expect(await left()).toHaveLength(1);
    expect(await owner.api.refusal(READ)).toMatchObject({ code: 'FORBIDDEN' });
    await expect(asClient(app, client, { id })).rejects.toThrow('invalid_client');
    expect(
      await account.request('{ organizations { totalCount } viewer { defaultOrganizationId } }'),
    ).toEqual({
      organizations: { totalCount: 0 },
      viewer: { defaultOrganizationId: null },
    });
    expect(
      await app.sql('SELECT status FROM invitations WHERE organization_id = $1', [id]),
    ).toEqual([{ status: 'REVOKED' }]);
    await expect(app.platform.inOrganization(id, async () => {})).rejects.toThrow(
      'Organization not found',
    );
    await expect(app.import({ organizations: [{ id, slug, name: 'Back' }] })).rejects.toThrow(
      'still being deleted',
    );
    await account.request(CREATE_ORGANIZATION, { input: { name: 'Anew', slug } });
  } finally {
    await blocker.close();
  }
  await eventually(async () => expect(await left()).toEqual([]));
  expect(
    await app.sql('SELECT id FROM widgets WHERE organization_id = ANY ($1)', [[id, theirs.id]]),
  ).toContainEqual({ id: kept });
});
