import { randomUUID } from 'node:crypto';
import * as features from '../../src/features/index.ts';
import { useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { createOrganization } from '../support/fixtures.ts';
import * as team from '../support/team-operations.ts';
import { createOperator } from './operator-fixtures.ts';

const app = useApp();
let acme, owner, operator, roles;

beforeAll(async () => {
  acme = await createOrganization(app, { admin: ['admin'], ian: [] });
  owner = acme.owner.api;
  operator = (await createOperator(app, 'machine')).api;
  roles = [];
  for (let left = 3; left > 0; left--) roles.push(await team.createRole(owner, []));
});

const first = (data) => Object.values(data)[0];
const create = async (api, what, type, input, selection = 'id') =>
  first(
    await api.request(`mutation ($input: ${type}!) { ${what}(input: $input) { ${selection} } }`, {
      input,
    }),
  );
const updater = (api, what, type, id, selection) => async (input) =>
  api.attempt(
    `mutation ($id: ID!, $input: ${type}!) { ${what}(id: $id, input: $input) { list: ${selection} } }`,
    { id, input },
  );
const SET_ROLES = `mutation ($memberId: ID!, $roleIds: [ID!], $addRoleIds: [ID!], $removeRoleIds: [ID!]) {
  setMemberRoles(memberId: $memberId, roleIds: $roleIds, addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {
    list: roles { id }
  }
}`;
const setRoles =
  (api, { memberId }) =>
  (input) =>
    api.attempt(SET_ROLES, { memberId, ...input });
const codeOf = ({ errors }) => errors?.[0].extensions.code;

const PERMISSIONS = ['read:members', 'read:audit', 'manage:roles'];
const URIS = ['a', 'b', 'c'].map((path) => `https://app.example/${path}`);

async function roleUpdater(api, kind, selection) {
  const { id } = await create(api, `create${kind}`, 'CreateRoleInput', {
    name: unique(),
    permissions: [],
  });
  return updater(api, `update${kind}`, 'UpdateRoleInput', id, selection);
}

async function oauthUpdater(settings, selection) {
  const input = { name: 'App', ...settings };
  const { client } = await create(
    operator,
    'createOAuthClient',
    'CreateOAuthClientInput',
    input,
    'client { id }',
  );
  return updater(operator, 'updateOAuthClient', 'UpdateOAuthClientInput', client.id, selection);
}

/** Each gives the list's name, three entries for it, and a way to update a thing that has it. */
const LISTS = {
  "a member's roles": async () => ['roleIds', roles, setRoles(owner, acme.ian)],
  "a machine client's roles": async () => {
    const { id } = await team.createClient(owner, []);
    return [
      'roleIds',
      roles,
      updater(owner, 'updateMachineClient', 'UpdateMachineClientInput', id, 'roles { id }'),
    ];
  },
  ...('memberTeams' in features && {
    "a team's roles": async () => {
      const { id } = await create(owner, 'createTeam', 'CreateTeamInput', { name: unique() });
      return [
        'roleIds',
        roles,
        updater(owner, 'updateTeam', 'UpdateTeamInput', id, 'roles { id }'),
      ];
    },
  }),
  "a role's permissions": async () => [
    'permissions',
    PERMISSIONS,
    await roleUpdater(owner, 'Role', 'permissions'),
  ],
  "a template role's permissions": async () => [
    'permissions',
    PERMISSIONS,
    await roleUpdater(operator, 'TemplateRole', 'permissions'),
  ],
  "a role's API permissions": async () => {
    const resource = `urn:example:${unique()}`;
    await create(
      operator,
      'createApiResource',
      'ApiResourceInput',
      { indicator: resource, name: 'API' },
      'name',
    );
    const entries = ['a', 'b', 'c'].map((name) => ({ resource, name }));
    for (const entry of entries)
      await create(operator, 'createPermission', 'PermissionInput', entry, 'name');
    return [
      'apiPermissions',
      entries,
      await roleUpdater(owner, 'Role', 'apiPermissions { resource name }'),
    ];
  },
  "an app's redirect URIs": async () => [
    'redirectUris',
    URIS,
    await oauthUpdater({ type: 'SPA', redirectUris: URIS }, 'redirectUris'),
  ],
  "an app's URIs after signing out": async () => [
    'postLogoutRedirectUris',
    URIS,
    await oauthUpdater({ type: 'SPA', redirectUris: URIS }, 'postLogoutRedirectUris'),
  ],
  "a global client's roles": async () => {
    const { admin, member, billing } = acme.roleIds;
    return [
      'globalRoleIds',
      [admin, member, billing],
      await oauthUpdater({ type: 'MACHINE', isGlobal: true }, 'globalRoles { id }'),
    ];
  },
};

test.each(Object.entries(LISTS))('%s change by differences', async (_title, setUp) => {
  const [name, [a, b, c], update] = await setUp();
  const [add, remove] = ['add', 'remove'].map(
    (verb) => verb + name[0].toUpperCase() + name.slice(1),
  );
  async function expectAfter(input, entries) {
    const { data, errors } = await update(input);
    expect(errors).toBeUndefined();
    const list = first(data).list.map((entry) => entry.id ?? entry);
    expect(list).toHaveLength(entries.length);
    expect(list).toEqual(expect.arrayContaining(entries));
  }

  await expectAfter({ [name]: [a] }, [a]);
  await expectAfter({ [add]: [a, b], [remove]: [c] }, [a, b]);
  await Promise.all([update({ [add]: [c] }), update({ [remove]: [a] })]);
  await expectAfter({}, [b, c]);

  const refusals = [
    await update({ [name]: [a], [add]: [b] }),
    await update({ [add]: [a], [remove]: [a] }),
  ];
  expect(
    refusals.map(({ errors: [{ extensions, message }] }) => [extensions.code, message]),
  ).toEqual([
    ['BAD_USER_INPUT', `${name} cannot be given together with ${add} or ${remove}.`],
    ['BAD_USER_INPUT', `${add} must not have an entry that ${remove} has too.`],
  ]);
  await expectAfter({ [add]: null, [remove]: [] }, [b, c]);
});

test("a deleted or a neighbour's role can be removed, and not added", async () => {
  const update = setRoles(owner, acme.ian);
  const deleted = await team.createRole(owner, []);
  const foreign = await team.createRole((await createOrganization(app)).owner.api, []);
  await update({ roleIds: [deleted, roles[0]] });
  await owner.request(team.DELETE_ROLE, { id: deleted });
  for (const id of [deleted, foreign, randomUUID()])
    expect(codeOf(await update({ addRoleIds: [id] }))).toBe('NOT_FOUND');
  const { data } = await update({ removeRoleIds: [deleted, foreign, roles[0].toUpperCase()] });
  expect(data.setMemberRoles.list).toEqual([]);
});

test('differences are no way up, and leave no organization without an owner', async () => {
  const { admin, ian, roleIds } = acme;
  const billing = [roleIds.billing];
  const ownRole = await roleUpdater(admin.api, 'Role', 'permissions');
  expect(codeOf(await ownRole({ addPermissions: ['manage:billing'] }))).toBe('FORBIDDEN');
  expect(codeOf(await setRoles(admin.api, ian)({ addRoleIds: billing }))).toBe('FORBIDDEN');
  expect(codeOf(await setRoles(owner, ian)({ addRoleIds: billing }))).toBeUndefined();
  expect(codeOf(await setRoles(admin.api, ian)({ removeRoleIds: billing }))).toBe('FORBIDDEN');
  if ('memberTeams' in features) {
    const { id } = await create(owner, 'createTeam', 'CreateTeamInput', { name: unique() });
    const updateTeam = updater(owner, 'updateTeam', 'UpdateTeamInput', id, 'id');
    expect(codeOf(await updateTeam({ addRoleIds: [roleIds.owner] }))).toBe('BAD_USER_INPUT');
  }
  const own = await setRoles(owner, acme.owner)({ removeRoleIds: [roleIds.owner] });
  expect(codeOf(own)).toBe('LAST_OWNER');
});

if ('memberTeams' in features && 'projects' in features) {
  test('an update leaves the fields that it does not name', async () => {
    const described = { name: unique(), description: 'Kept' };
    const role = await create(owner, 'createRole', 'CreateRoleInput', {
      ...described,
      permissions: ['read:audit'],
    });
    const group = await create(owner, 'createTeam', 'CreateTeamInput', {
      ...described,
      roleIds: [role.id],
    });
    const project = await create(owner, 'createProject', 'CreateProjectInput', described);
    const client = await team.createClient(owner, [role.id]);
    const data = await owner.request(`mutation {
    updateRole(id: "${role.id}", input: { name: "New" }) { description permissions }
    updateTeam(id: "${group.id}", input: { name: "New" }) { description roles { id } }
    updateProject(id: "${project.id}", input: { name: "New" }) { description }
    updateMachineClient(id: "${client.id}", input: { name: "New" }) { roles { id } }
  }`);
    expect(data).toEqual({
      updateRole: { description: 'Kept', permissions: ['read:audit'] },
      updateTeam: { description: 'Kept', roles: [role] },
      updateProject: { description: 'Kept' },
      updateMachineClient: { roles: [role] },
    });
  });
}
