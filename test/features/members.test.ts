import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import {
  asClient,
  createClient,
  createRole,
  LEAVE,
  REMOVE_MEMBER,
  SET_ROLES,
  setRoles,
} from '../support/team-operations.ts';
import { templatePermissions } from '../support/template.ts';

const app = useApp();

const SEARCH = `query ($search: String) {
  organization { members(search: $search) { nodes { user { name } } totalCount } }
}`;
const HELD = '{ organization { viewerPermissions } }';

let ours, theirs;
beforeAll(async () => {
  ours = await createOrganization(app, { ada: ['member'], bob: ['member'] });
  theirs = await createOrganization(app);
});

test('a member holds the union of their roles, and a new list replaces the old', async () => {
  const { owner, ada, roleIds } = ours;
  const held = async () => (await ada.api.request(HELD)).organization.viewerPermissions;
  await setRoles(owner.api, ada, [roleIds.member, roleIds.billing, roleIds.billing]);
  expect(await held()).toEqual(expect.arrayContaining(['read:members', 'manage:billing']));
  await setRoles(owner.api, ada, [roleIds.billing]);
  expect(await held()).toEqual(templatePermissions('billing'));
  await setRoles(owner.api, ada, []);
  expect(await held()).toEqual([]);
});

describe('searching', () => {
  beforeAll(async () => {
    for (const [{ session }, name] of [
      [ours.ada, 'Ada Lovelace'],
      [ours.bob, 'Bob 100% a_b\\'],
      [theirs.owner, 'Ada Elsewhere'],
    ]) {
      const account = await session.account();
      await account.request(
        'mutation ($name: String) { updateProfile(input: { name: $name }) { id } }',
        { name },
      );
    }
  });

  async function found(search) {
    const { members } = (await ours.owner.api.request(SEARCH, { search })).organization;
    expect(members.totalCount).toBe(members.nodes.length);
    return members.nodes.map(({ user }) => user.name);
  }

  test("finds part of a name or an address in any case, but not another tenant's", async () => {
    expect(await found('ADA L')).toEqual(['Ada Lovelace']);
    expect(await found(ours.ada.email.toUpperCase())).toEqual(['Ada Lovelace']);
    expect(await found('Elsewhere')).toEqual([]);
  });

  test.each(['%', '_', '\\'])('takes %s literally', async (search) => {
    expect(await found(search)).toEqual(['Bob 100% a_b\\']);
  });
});

test.each([
  ['removed', (owner, { memberId }) => owner.api.request(REMOVE_MEMBER, { memberId })],
  ['gone of their own accord', (_, { api }) => api.request(LEAVE)],
])('a member who is %s loses access at once, and keeps their account', async (_, end) => {
  const { id, owner, admin } = await createOrganization(app, { admin: ['admin'] });
  await end(owner, admin);
  expect(await admin.api.refusal(HELD)).toMatchObject({ code: 'FORBIDDEN' });
  expect(await admin.api.refusal(LEAVE)).toMatchObject({ code: 'FORBIDDEN' });
  expect((await admin.session.refresh({ organization_id: id })).body.error).toBe('access_denied');
  const account = await admin.session.account();
  expect(await account.request('{ organizations { totalCount } }')).toEqual({
    organizations: { totalCount: 0 },
  });
});

test("another organization's members and roles are not found", async () => {
  const { api } = ours.owner;
  const stranger = { memberId: theirs.owner.memberId, roleIds: [] };
  const theirRole = {
    memberId: ours.bob.memberId,
    roleIds: [await createRole(theirs.owner.api, [])],
  };
  expect(await api.refusal(SET_ROLES, stranger)).toMatchObject({ code: 'NOT_FOUND' });
  expect(await api.refusal(REMOVE_MEMBER, stranger)).toMatchObject({ code: 'NOT_FOUND' });
  expect(await api.refusal(SET_ROLES, theirRole)).toMatchObject({
    code: 'NOT_FOUND',
    message: expect.stringContaining('Role'),
  });
});

test('a machine cannot leave', async () => {
  const api = await asClient(app, await createClient(ours.owner.api, []), ours);
  expect(await api.refusal(LEAVE)).toMatchObject({
    code: 'FORBIDDEN',
    message: 'Only a user can leave an organization.',
  });
});

test("a user's new name is announced in their organization, and no other account change is", async () => {
  const { id, owner } = await createOrganization(app);
  const account = await owner.session.account();
  await account.request('mutation { updateProfile(input: { name: "Renamed" }) { id } }');
  await account.request('mutation ($id: ID) { setDefaultOrganization(id: $id) { id } }', { id });

  const { organization } = await owner.api.request(
    '{ organization { auditLog(first: 2) { nodes { action targetId changes } } } }',
  );
  expect(organization.auditLog.nodes).toMatchObject([
    { action: 'member.renamed', targetId: owner.memberId, changes: { name: 'Renamed' } },
    { action: 'member.added' },
  ]);
});
