import { decodeJwt } from 'jose';
import { unique } from '../support/database.ts';
import { createOrganization } from '../support/fixtures.ts';
import { accessTokenOf } from '../support/oauth.ts';
import { createRole, invite, setRoles } from '../support/team-operations.ts';
import { outcomeOf, TEMPLATE_ROLES, useOperators } from './operator-fixtures.ts';

const { app, operators } = useOperators();

const CREATE_PERMISSION = `mutation ($input: PermissionInput!) { createPermission(input: $input) { name } }`;
const UPDATE_PERMISSION = `mutation ($input: PermissionInput!) { updatePermission(input: $input) { description } }`;
const DELETE_PERMISSION = `mutation ($name: String!, $resource: String) {
  deletePermission(name: $name, resource: $resource)
}`;
const CREATE_ROLE = `mutation ($input: CreateRoleInput!) { createTemplateRole(input: $input) { id } }`;
const UPDATE_ROLE = `mutation ($id: ID!, $input: UpdateRoleInput!) {
  updateTemplateRole(id: $id, input: $input) { id }
}`;
const DELETE_ROLE = `mutation ($id: ID!) { deleteTemplateRole(id: $id) }`;
const CREATE_API = `mutation ($input: ApiResourceInput!) { createApiResource(input: $input) { name } }`;
const UPDATE_API = `mutation ($input: ApiResourceInput!) { updateApiResource(input: $input) { name } }`;
const DELETE_API = `mutation ($indicator: String!) { deleteApiResource(indicator: $indicator) }`;
const APIS = '{ apiResources { indicator name permissions { name } } }';
const MEMBERS = '{ organization { members { totalCount } } }';

let teams, team;

beforeAll(async () => {
  teams = await Promise.all([1, 2].map(() => createOrganization(app, { alice: ['admin'] })));
  [team] = teams;
});

/** The scopes of a new token for the first team's owner. */
async function ownerScopes() {
  const answer = await team.owner.session.refresh({ organization_id: team.id });
  return decodeJwt(accessTokenOf(answer)).scope.split(' ');
}

const statusOf = async (id) =>
  (await app.sql('SELECT status FROM invitations WHERE id = $1', [id]))[0].status;

describe.each(operators)('a $kind operator', (operator) => {
  async function createTemplateRole(permissions) {
    const input = { name: unique('role'), permissions };
    return (await operator.audited('template_role.created', CREATE_ROLE, { input })).id;
  }
  const setPermissions = (id, permissions) =>
    operator.audited('template_role.updated', UPDATE_ROLE, { id, input: { permissions } });

  test('adds a permission that owners hold, describes it, and takes it from every role', async () => {
    const name = unique('view:');
    await operator.audited('permission.created', CREATE_PERMISSION, { input: { name } });
    expect(await ownerScopes()).toContain(name);
    const again = await operator.api.refusal(CREATE_PERMISSION, { input: { name } });
    expect(again.code).toBe('CONFLICT');

    const input = { name, description: 'Gates a page' };
    await operator.audited('permission.updated', UPDATE_PERMISSION, { input });
    const { permissions } = await team.owner.api.request('{ permissions { name description } }');
    expect(permissions).toContainEqual(input);

    const id = await createTemplateRole([name, 'read:members']);
    const holder = await team.owner.session.organization(team.id);
    expect(decodeJwt(holder.token).scope).toContain(name);
    await operator.audited('permission.deleted', DELETE_PERMISSION, { name });
    expect(await outcomeOf(holder, MEMBERS)).toBe('OK');
    expect(await ownerScopes()).not.toContain(name);
    const { templateRoles } = await operator.api.request(TEMPLATE_ROLES);
    expect(templateRoles.find((role) => role.id === id).permissions).toEqual(['read:members']);
  });

  test('changes and deletes a role for the live tokens of every organization at once', async () => {
    const id = await createTemplateRole(['read:members']);
    for (const { owner, alice } of teams) await setRoles(owner.api, alice, [id]);
    const outcomes = () => Promise.all(teams.map(({ alice }) => outcomeOf(alice.api, MEMBERS)));
    expect(await outcomes()).toEqual(['OK', 'OK']);

    await setPermissions(id, []);
    expect(await outcomes()).toEqual(['FORBIDDEN', 'FORBIDDEN']);
    await setPermissions(id, ['read:members']);
    expect(await outcomes()).toEqual(['OK', 'OK']);
    await operator.audited('template_role.deleted', DELETE_ROLE, { id });
    expect(await outcomes()).toEqual(['FORBIDDEN', 'FORBIDDEN']);
  });

  test.each([
    ["the sender's role shrinks", ({ senders }) => setPermissions(senders, ['read:members'])],
    ['the offered role grows', ({ offered }) => setPermissions(offered, ['manage:billing'])],
    ["the sender's role goes", ({ senders }) => operator.api.request(DELETE_ROLE, { id: senders })],
  ])('revokes just the invitations that became unsendable when %s', async (_, change) => {
    const senders = await createTemplateRole(['invite:member', 'read:members']);
    const offered = await createTemplateRole(['read:members']);
    const ids = [];
    for (const { owner, alice } of teams) {
      await setRoles(owner.api, alice, [senders]);
      ids.push(await invite(alice.api, [offered]), await invite(owner.api, [offered]));
    }
    await change({ senders, offered });
    const statuses = await Promise.all(ids.map(statusOf));
    expect(statuses).toEqual(['REVOKED', 'PENDING', 'REVOKED', 'PENDING']);
  });

  test('registers an API with permissions, renames it and deletes it', async () => {
    const indicator = `urn:example:${unique()}`;
    const listed = async () =>
      (await team.owner.api.request(APIS)).apiResources.find((api) => api.indicator === indicator);
    await operator.audited('api_resource.created', CREATE_API, {
      input: { indicator, name: 'Old' },
    });
    const input = { indicator, name: 'New' };
    expect((await operator.api.refusal(CREATE_API, { input })).code).toBe('CONFLICT');
    await operator.audited('api_resource.updated', UPDATE_API, { input });

    // The name is a declared permission's, which protects only the organization's own.
    const permission = { resource: indicator, name: 'read:members' };
    await operator.audited('permission.created', CREATE_PERMISSION, { input: permission });
    expect(await listed()).toEqual({ ...input, permissions: [{ name: 'read:members' }] });
    await operator.audited('permission.deleted', DELETE_PERMISSION, permission);
    expect(await listed()).toEqual({ ...input, permissions: [] });
    expect(await ownerScopes()).toContain('read:members');

    await operator.audited('api_resource.deleted', DELETE_API, { indicator });
    expect(await listed()).toBeUndefined();
  });

  test('cannot remove what the code depends on', async () => {
    const id = team.roleIds.owner;
    const refusal = { code: 'FORBIDDEN', message: expect.stringMatching(/^The code depends on/) };
    for (const [mutation, variables] of [
      [DELETE_PERMISSION, { name: 'read:members' }],
      [DELETE_ROLE, { id }],
      [UPDATE_ROLE, { id, input: { permissions: [] } }],
    ]) {
      expect(await operator.api.refusal(mutation, variables)).toMatchObject(refusal);
    }
  });

  test("cannot reach a tenant's own role", async () => {
    const id = await createRole(team.owner.api, []);
    expect((await operator.api.refusal(DELETE_ROLE, { id })).code).toBe('NOT_FOUND');
    expect((await operator.api.refusal(UPDATE_ROLE, { id, input: {} })).code).toBe('NOT_FOUND');
    const { templateRoles } = await operator.api.request(TEMPLATE_ROLES);
    expect(templateRoles.map((role) => role.id)).not.toContain(id);
  });
});
