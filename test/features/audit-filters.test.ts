import { useApp } from '../support/app.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { latestCursor, useSockets } from '../support/socket.ts';
import * as team from '../support/team-operations.ts';

const app = useApp();
const { connect } = useSockets();

const LOG = `query ($action: String, $actorId: ID, $targetId: ID, $since: DateTime, $until: DateTime, $last: Int) {
  organization {
    auditLog(action: $action, actorId: $actorId, targetId: $targetId, since: $since, until: $until, last: $last) {
      totalCount nodes { action actorName createdAt }
    }
  }
}`;

let org, client, roleId;
beforeAll(async () => {
  org = await createOrganization(app, { ada: ['admin'], bob: ['billing'] });
  roleId = await team.createRole(org.ada.api, []);
  client = await team.createClient(org.owner.api, [org.roleIds.admin]);
  await (await team.asClient(app, client, org)).request(team.DELETE_ROLE, { id: roleId });
  await team.createRole(org.owner.api, []);
});

const log = async (filter) => (await org.owner.api.request(LOG, filter)).organization.auditLog;
const lines = async (filter) =>
  (await log(filter)).nodes.map(({ action, actorName }) => `${action} ${actorName}`);

test('each filter narrows the list and its count, and they combine', async () => {
  const [byAda, byOwner] = [org.ada, org.owner].map(({ name }) => `role.created ${name}`);
  expect(await lines({ action: 'role.created' })).toEqual([byOwner, byAda]);
  expect(await lines({ actorId: client.id })).toEqual(['role.deleted Job']);
  expect(await lines({ targetId: roleId.toUpperCase() })).toEqual(['role.deleted Job', byAda]);
  expect(await lines({ action: 'role.created', actorId: org.owner.id })).toEqual([byOwner]);
  expect(await log({ action: 'role.created', last: 1 })).toMatchObject({
    totalCount: 2,
    nodes: [{ actorName: org.ada.name }],
  });
  expect(await lines({ action: 'organization.created' })).toEqual(['organization.created null']);
});

test('since includes its moment, and until does not', async () => {
  const { nodes } = await log({});
  const [newest, second, third] = nodes;
  expect((await log({ since: second.createdAt })).nodes).toEqual([newest, second]);
  expect((await log({ until: second.createdAt })).nodes).toEqual(nodes.slice(2));
  expect((await log({ since: third.createdAt, until: newest.createdAt })).nodes).toEqual([
    second,
    third,
  ]);
});

test('a live event names its actor only to those who may see members', async () => {
  const after = await latestCursor(org.owner.api);
  await org.ada.api.request(team.UPDATE_ORGANIZATION, { input: { name: 'Renamed' } });
  const query = `subscription { organizationEvents(after: "${after}") { actorName } }`;
  const names = [];
  for (const { api } of [org.owner, org.bob]) {
    const { value } = await connect(app, api.token).client.iterate({ query }).next();
    names.push(value.data.organizationEvents.actorName);
  }
  expect(names).toEqual([org.ada.name, null]);
});

test('an actor keeps their name after leaving, and loses it with their account', async () => {
  const { ada } = org;
  const names = async () =>
    new Set((await log({ actorId: ada.id })).nodes.map(({ actorName }) => actorName));
  await ada.api.request(team.LEAVE);
  expect(await names()).toEqual(new Set([ada.name]));
  await (await ada.session.account()).request(team.DELETE_ACCOUNT, { password: ada.password });
  expect(await names()).toEqual(new Set([null]));
});

test('someone who declines an invitation stays nameless', async () => {
  const stranger = await createUser(app);
  const id = await team.invite(org.owner.api, [], stranger.email);
  await (await stranger.session.account()).request(`mutation { declineInvitation(id: "${id}") }`);
  expect(await lines({ actorId: stranger.id })).toEqual(['invitation.declined null']);
});

test("withOwnRoles tells a subscriber without read:members of their own roles, and of nobody else's", async () => {
  const { owner, ada, bob, roleIds } = await createOrganization(app, { ada: ['admin'], bob: [] });
  const after = await latestCursor(owner.api);
  await team.setRoles(owner.api, bob, [roleIds.member]);
  await team.setRoles(owner.api, ada, []);
  await team.createRole(owner.api, []);
  const first = async (withOwnRoles) => {
    const query = `subscription { organizationEvents(after: "${after}", withOwnRoles: ${withOwnRoles}) { action targetId changes } }`;
    return (await connect(app, ada.api.token).client.iterate({ query }).next()).value.data
      .organizationEvents;
  };
  expect(await first(true)).toEqual({
    action: 'member.roles_changed',
    targetId: ada.memberId,
    changes: null,
  });
  expect(await first(false)).toMatchObject({ action: 'role.created' });
});
