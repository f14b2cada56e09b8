import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import {
  CREATE_ROLE,
  createRole,
  DELETE_ROLE,
  setRoles,
  UPDATE_ROLE,
} from '../support/team-operations.ts';

const app = useApp();

const MEMBERS = '{ organization { members { totalCount } } }';
const BOTH_MEMBERS = { organization: { members: { totalCount: 2 } } };

let ours, theirs, api;
beforeAll(async () => {
  ours = await createOrganization(app, { ada: [] });
  theirs = await createOrganization(app);
  api = ours.owner.api;
});

/** Ada with a custom role that reads members, and a token from that time. */
async function reader() {
  const id = await createRole(api, ['read:members']);
  await setRoles(api, ours.ada, [id]);
  return { id, holder: await ours.ada.session.organization(ours.id) };
}

test("a rename changes nobody's access", async () => {
  const { id, holder } = await reader();
  const { updateRole } = await api.request(UPDATE_ROLE, { id, input: { name: 'Renamed' } });
  expect(updateRole).toEqual({ name: 'Renamed', permissions: ['read:members'] });
  expect(await holder.request(MEMBERS)).toEqual(BOTH_MEMBERS);
});

test('a change of permissions applies to the next request', async () => {
  const { id, holder } = await reader();
  await api.request(UPDATE_ROLE, { id, input: { permissions: [] } });
  expect(await holder.refusal(MEMBERS)).toMatchObject({ requiredScopes: ['read:members'] });
  await api.request(UPDATE_ROLE, { id, input: { permissions: ['read:members'] } });
  expect(await holder.request(MEMBERS)).toEqual(BOTH_MEMBERS);
});

test('the holders of a deleted role lose it, and stay members', async () => {
  const { id, holder } = await reader();
  await api.request(DELETE_ROLE, { id });
  expect(await holder.request('{ organization { viewerPermissions } }')).toEqual({
    organization: { viewerPermissions: [] },
  });
});

test('a role is built from template permissions only', async () => {
  const input = { name: 'Inventor', permissions: ['invent:things'] };
  expect(await api.refusal(CREATE_ROLE, { input })).toMatchObject({
    code: 'BAD_USER_INPUT',
    field: 'permissions',
  });
});

describe.each([
  ['changed', UPDATE_ROLE],
  ['deleted', DELETE_ROLE],
])('what cannot be %s', (_, mutation) => {
  const input = { permissions: [] };

  test('a template role', async () => {
    expect(await api.refusal(mutation, { id: ours.roleIds.member, input })).toMatchObject({
      code: 'FORBIDDEN',
      message: 'Only an operator can change a template role.',
    });
  });

  test("another organization's role", async () => {
    const id = await createRole(theirs.owner.api, []);
    expect(await api.refusal(mutation, { id, input })).toMatchObject({ code: 'NOT_FOUND' });
  });
});

test.each(['owner', ' Admin ', 'ｏｗｎｅｒ', 'own\u200Ber'])(
  '%j would shadow a template role',
  async (name) => {
    const taken = { code: 'CONFLICT', field: 'name' };
    expect(await api.refusal(CREATE_ROLE, { input: { name, permissions: [] } })).toMatchObject(
      taken,
    );
    const id = await createRole(api, []);
    expect(await api.refusal(UPDATE_ROLE, { id, input: { name } })).toMatchObject(taken);
  },
);

test('a name is unique within an organization, and free in the others', async () => {
  const input = { name: 'Editor', permissions: [] };
  await api.request(CREATE_ROLE, { input });
  await theirs.owner.api.request(CREATE_ROLE, { input });
  expect(await api.refusal(CREATE_ROLE, { input })).toMatchObject({
    code: 'CONFLICT',
    field: 'name',
  });
});

test('with CUSTOM_ROLES=off, existing roles can be deleted, and none created or changed', async () => {
  const id = await createRole(api, []);
  const twin = await app.startTwin({ CUSTOM_ROLES: 'off' });
  try {
    const there = twin.api(api.token);
    const input = { name: 'Late', permissions: [] };
    const turnedOff = { code: 'FORBIDDEN', message: 'Custom roles are turned off.' };
    expect(await there.refusal(CREATE_ROLE, { input })).toMatchObject(turnedOff);
    expect(await there.refusal(UPDATE_ROLE, { id, input })).toMatchObject(turnedOff);
    expect(await there.request(DELETE_ROLE, { id })).toEqual({ deleteRole: id });
  } finally {
    await twin.stop();
  }
});
