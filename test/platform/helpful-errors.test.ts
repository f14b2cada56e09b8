import { useApp } from '../support/app.ts';
import { createOrganization, DEMO_STAFF } from '../support/fixtures.ts';
import { machine, signIn } from '../support/oauth.ts';
import * as team from '../support/team-operations.ts';

const app = useApp();

describe('BAD_USER_INPUT reports every bad field', () => {
  let api, account, operator;
  beforeAll(async () => {
    const { owner } = await createOrganization(app);
    [api, account] = [owner.api, await owner.session.account()];
    operator = await (await signIn(app, DEMO_STAFF)).account();
  });

  async function reasons(caller, query, variables) {
    const { fields } = await caller.refusal(query, variables);
    return fields.map(({ field, reason }) => `${field} ${reason}`);
  }

  test('once each, and keeps `field` and `message` for the first', async () => {
    const input = { name: ' ', slug: 'X'.repeat(64), description: 'a\0' };
    expect(await api.refusal(team.UPDATE_ORGANIZATION, { input })).toEqual({
      code: 'BAD_USER_INPUT',
      message: 'name must not be blank.',
      field: 'name',
      fields: [
        { field: 'name', reason: 'REQUIRED', message: 'name must not be blank.' },
        { field: 'slug', reason: 'TOO_LONG', message: 'slug must be at most 63 characters.' },
        {
          field: 'description',
          reason: 'INVALID_CHARACTER',
          message: expect.stringMatching(/^description /),
        },
      ],
    });
    expect(
      await reasons(api, team.UPDATE_ORGANIZATION, { input: { name: null, slug: 'A b' } }),
    ).toEqual(['name REQUIRED', 'slug INVALID_FORMAT']);
    expect(
      await reasons(api, team.INVITE, { input: { email: 'x', roleIds: Array(101).fill('x') } }),
    ).toEqual(['email INVALID_EMAIL', 'roleIds TOO_MANY']);
  });

  test('and a blank is REQUIRED whatever its format', async () => {
    expect(await reasons(api, team.INVITE, { input: { email: ' ', roleIds: [] } })).toEqual([
      'email REQUIRED',
    ]);
  });

  test('also those that only the database can judge', async () => {
    const apiPermissions = [{ resource: 'urn:none', name: 'none' }];
    expect(
      await reasons(api, team.CREATE_ROLE, {
        input: { name: '', permissions: ['none'], apiPermissions },
      }),
    ).toEqual(['name REQUIRED', 'permissions UNKNOWN_VALUE', 'apiPermissions UNKNOWN_VALUE']);
    expect(
      await reasons(account, 'mutation { changePassword(currentPassword: "x", newPassword: "y") }'),
    ).toEqual(['newPassword TOO_SHORT', 'currentPassword WRONG_PASSWORD']);
  });

  test('and tells a nested field from its namesake', async () => {
    const apiPermissions = [{ resource: 'urn:none', name: 'x'.repeat(101) }];
    expect(
      await reasons(api, team.CREATE_ROLE, {
        input: { name: '', permissions: [], apiPermissions },
      }),
    ).toEqual(['name REQUIRED', 'apiPermissions.name TOO_LONG']);
  });

  test("in paging, and among a client's settings", async () => {
    expect(
      await reasons(api, '{ organization { members(after: "x", first: 101) { totalCount } } }'),
    ).toEqual(['after INVALID_CURSOR', 'first OUT_OF_RANGE']);
    const lists = { members: 'search', auditLog: 'action' };
    for (const [list, filter] of Object.entries(lists)) {
      const query = `{ organization { ${list}(${filter}: "${'x'.repeat(301)}", first: -1) { totalCount } } }`;
      expect(await reasons(api, query)).toEqual([`${filter} TOO_LONG`, 'first OUT_OF_RANGE']);
    }
    const create =
      'mutation { createOAuthClient(input: { name: "App", type: SPA, isGlobal: true }) { secret } }';
    expect(await reasons(operator, create)).toEqual(['redirectUris INVALID', 'isGlobal INVALID']);
  });

  test('and where GraphQL itself refuses a variable', async () => {
    const { errors } = await api.attempt(team.CREATE_ROLE, {
      input: { description: 1, permissions: [] },
    });
    expect(errors.flatMap(({ extensions }) => extensions.fields)).toMatchObject([
      { field: 'name', reason: 'REQUIRED' },
      { field: 'description', reason: 'INVALID' },
    ]);
  });
});

describe('FORBIDDEN says STALE_TOKEN', () => {
  const AUDIT = '{ organization { auditLog { totalCount } } }';
  async function reasonOf(api, query = AUDIT, variables = {}) {
    const { code, reason } = await api.refusal(query, variables);
    expect(code).toBe('FORBIDDEN');
    return reason;
  }

  test('when the roles gained the permission after the token was issued', async () => {
    const { id, owner, ada, roleIds } = await createOrganization(app, { ada: ['member'] });
    expect(await reasonOf(ada.api)).toBeUndefined();
    await team.setRoles(owner.api, ada, [roleIds.admin]);
    expect(await ada.api.refusal(AUDIT)).toEqual({
      code: 'FORBIDDEN',
      reason: 'STALE_TOKEN',
      requiredScopes: ['read:audit'],
      message: expect.stringMatching(/^Missing permission: read:audit\. .* Fetch a new one\.$/),
    });
    expect(await reasonOf(ada.api, '{ organization { billingEmail } }')).toBeUndefined();
    await (await ada.session.organization(id)).request(AUDIT);

    await owner.api.request(team.REMOVE_MEMBER, { memberId: ada.memberId });
    expect(await reasonOf(ada.api)).toBeUndefined();
  });

  test('also for giving a role', async () => {
    const { owner, ada, roleIds } = await createOrganization(app, { ada: ['admin'] });
    const variables = { input: { email: 'new@example.com', roleIds: [roleIds.billing] } };
    expect(await reasonOf(ada.api, team.INVITE, variables)).toBeUndefined();
    await team.setRoles(owner.api, ada, [roleIds.owner]);
    expect(await reasonOf(ada.api, team.INVITE, variables)).toBe('STALE_TOKEN');
  });

  test('for a narrowed token only until the app has fetched it anew', async () => {
    const { id, owner, ada, roleIds } = await createOrganization(app, { ada: ['member'] });
    const narrow = () => ada.session.organization(id, 'read:audit');
    const old = await narrow();
    await team.setRoles(owner.api, ada, [roleIds.admin]);
    expect(await reasonOf(old)).toBe('STALE_TOKEN');
    expect(
      await reasonOf(await narrow(), '{ organization { members { totalCount } } }'),
    ).toBeUndefined();
  });

  test("for a machine's token for many organizations, unless that was narrowed", async () => {
    const { id, owner, roleIds } = await createOrganization(app);
    const client = await team.createClient(owner.api, [roleIds.member]);
    const fetchToken = async (scope) =>
      app.api((await machine(app, client, { scope })).token, { 'organization-id': id });
    const old = await fetchToken();
    await owner.api.request(team.UPDATE_CLIENT, {
      id: client.id,
      input: { roleIds: [roleIds.admin] },
    });
    expect(await reasonOf(old)).toBe('STALE_TOKEN');
    expect(await reasonOf(await fetchToken('read:members'))).toBeUndefined();
  });
});
