import { ACCEPT_BY_ID } from '../../support/account-flows.ts';
import { useApp } from '../../support/app.ts';
import { unique } from '../../support/database.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';
import { signIn } from '../../support/oauth.ts';
import { createRole, invite, REMOVE_MEMBER, setRoles } from '../../support/team-operations.ts';
import { addVerifiedDomain, eventsOf, useDns } from '../domains/operations.ts';
import {
  activeIs,
  asMembers,
  createDirectory,
  DELETE_DIRECTORY,
  pathOf,
  ROTATE_TOKEN,
  rotateToken,
  setGroupRoles,
} from '../scim/operations.ts';

const TIE = `mutation ($groupId: ID!, $teamId: ID) {
  setDirectoryGroupTeam(groupId: $groupId, teamId: $teamId) { team { id isKeptByDirectory } }
}`;
const CREATE = `mutation ($input: CreateTeamInput!) { createTeam(input: $input) { id } }`;
const UPDATE = `mutation ($id: ID!, $input: UpdateTeamInput!) { updateTeam(id: $id, input: $input) { id } }`;
const ADD = `mutation ($id: ID!, $ids: [ID!]!) { addTeamMembers(teamId: $id, memberIds: $ids) { id } }`;
const REMOVE = ADD.replace('add', 'remove');
const TEAM = `query ($id: ID!) { organization { team(id: $id) {
  isKeptByDirectory members { nodes { id user { email } } }
} } }`;
const GROUPS = '{ organization { directory { groups { nodes { team { id } } } } } }';
const OFFICER = ['manage:security', 'manage:members', 'read:members'];

const dns = useDns();
const app = useApp(() => ({ env: { DNS_SERVERS: dns.address } }));

const adding = (...users) => ({ op: 'add', path: 'members', value: asMembers(...users) });
const removing = (...users) => ({ ...adding(...users), op: 'remove' });
const namesOf = (...users) => users.map(({ userName }) => userName).sort();

/** With a directory whose token the owner fetched. `ada` and `officer` have no roles. */
async function createCompany() {
  const company = await createOrganization(app, { ada: [], officer: [] });
  const { api } = company.owner;
  const domain = await addVerifiedDomain(dns, api);
  const scim = await createDirectory(api, []);
  const read = async (id) => (await api.request(TEAM, { id })).organization.team;
  const createTeam = async (input) =>
    (await api.request(CREATE, { input: { name: unique('team'), ...input } })).createTeam.id;
  const tie = async (group, teamId, as = api) =>
    (await as.request(TIE, { groupId: group.id, teamId })).setDirectoryGroupTeam.team;
  return {
    ...company,
    api,
    domain,
    scim,
    read,
    createTeam,
    tie,
    newUser: () => scim.createUser(domain.address()),
    inTeam: async (id) => (await read(id)).members.nodes.map(({ user }) => user.email).sort(),
    async tiedGroup(users, input) {
      const [group, id] = [await scim.createGroup(users), await createTeam(input)];
      await tie(group, id);
      return { group, id };
    },
    /** Returns the officer's API, with these permissions. */
    async appoint(...permissions) {
      await setRoles(api, company.officer, [await createRole(api, permissions)]);
      return company.officer.session.organization(company.id);
    },
  };
}

describe('a tied team', () => {
  test("has the group's users and nobody else, with one event for each change", async () => {
    const acme = await createCompany();
    const [pat, sam, kim] = [await acme.newUser(), await acme.newUser(), await acme.newUser()];
    const [group, other] = [await acme.scim.createGroup([pat]), await acme.scim.createGroup()];
    const id = await acme.createTeam({ memberIds: [acme.ada.memberId] });
    for (let round = 0; round < 2; round += 1)
      expect(await acme.tie(group, id)).toEqual({ id, isKeptByDirectory: true });
    expect(await acme.inTeam(id)).toEqual(namesOf(pat));
    expect((await acme.api.request(GROUPS)).organization.directory.groups.nodes).toEqual([
      { team: { id } },
      { team: null },
    ]);

    await acme.scim.patch(other, adding(kim, pat));
    await acme.scim.patch(other, removing(pat));
    await acme.scim.patch(group, { op: 'replace', path: 'displayName', value: 'Renamed' });
    await acme.api.request(UPDATE, { id, input: { name: 'Another name' } });
    await Promise.all([1, 2].map(() => acme.scim.patch(group, adding(sam))));
    expect(await acme.inTeam(id)).toEqual(namesOf(pat, sam));
    await acme.scim.put(group, { displayName: 'Renamed', members: asMembers(sam, kim) });
    const userName = acme.domain.address();
    await acme.scim.put(kim, { userName });
    expect(await acme.inTeam(id)).toEqual(namesOf(sam, { userName }));

    const actors = async (action) => (await eventsOf(app, acme, action)).map((it) => it.actorId);
    const [owner, directory] = [acme.owner.id, acme.scim.id];
    expect(await actors('team.member_added')).toEqual([owner, owner, directory, directory]);
    expect(await actors('team.member_removed')).toEqual([owner, directory]);
    const updates = await eventsOf(app, acme, 'directory_group.updated');
    expect(updates.filter(({ changes }) => changes.teamId === id)).toHaveLength(1);
  });

  test('gives its roles until the next request after a removal, and shows in a switcher', async () => {
    const acme = await createCompany();
    const account = await createUser(app, { email: acme.domain.address() });
    const pat = await acme.scim.createUser(account.email);
    const { group } = await acme.tiedGroup([pat], { roleIds: [acme.roleIds.billing] });
    const api = await account.session.organization(acme.id);
    await api.request('{ organization { billingEmail } }');
    const mine = '{ organizations { nodes { viewerMember { teams { isKeptByDirectory } } } } }';
    expect((await (await account.session.account()).request(mine)).organizations.nodes).toEqual([
      { viewerMember: { teams: [{ isKeptByDirectory: true }] } },
    ]);
    await acme.scim.patch(group, removing(pat));
    expect((await api.refusal('{ organization { billingEmail } }')).code).toBe('FORBIDDEN');
  });

  test('follows deactivation, reactivation and deletion', async () => {
    const acme = await createCompany();
    const [pat, sam] = [await acme.newUser(), await acme.newUser()];
    const { group, id } = await acme.tiedGroup([pat]);
    for (const user of [pat, sam]) await acme.scim.setActive(user, false);
    await acme.scim.patch(group, adding(sam));
    expect(await acme.inTeam(id)).toEqual([]);
    for (const user of [pat, sam, sam]) await acme.scim.setActive(user, true);
    expect(await acme.inTeam(id)).toEqual(namesOf(pat, sam));
    await acme.scim.delete(pat);
    expect(await acme.inTeam(id)).toEqual(namesOf(sam));
  });

  test('gets a user who joins later, by signing in or by an invitation', async () => {
    const acme = await createCompany();
    const account = await createUser(app, { email: acme.domain.address(), emailVerified: false });
    const pat = await acme.scim.createUser(account.email);
    const { id } = await acme.tiedGroup([pat]);
    expect(await acme.inTeam(id)).toEqual([]);
    await app.sql('UPDATE users SET email_verified = true WHERE id = $1', [account.id]);
    const session = await signIn(app, account);
    expect(await acme.inTeam(id)).toEqual(namesOf(pat));

    await acme.api.request(REMOVE_MEMBER, { memberId: (await acme.read(id)).members.nodes[0].id });
    expect(await acme.inTeam(id)).toEqual([]);
    const invitation = await invite(acme.api, [acme.roleIds.member], account.email);
    await (await session.account()).request(ACCEPT_BY_ID, { id: invitation });
    expect(await acme.inTeam(id)).toEqual(namesOf(pat));
  });

  test('refuses changes by hand, and keeps its members when it is untied', async () => {
    const acme = await createCompany();
    const pat = await acme.newUser();
    const { group, id } = await acme.tiedGroup([pat]);
    for (const change of [ADD, REMOVE]) {
      expect(await acme.api.refusal(change, { id, ids: [acme.ada.memberId] })).toMatchObject({
        code: 'CONFLICT',
        message: expect.stringContaining('The directory decides who is in'),
      });
    }
    for (let round = 0; round < 2; round += 1) expect(await acme.tie(group, null)).toBeNull();
    await acme.scim.patch(group, removing(pat));
    await acme.api.request(ADD, { id, ids: [acme.ada.memberId] });
    expect(await acme.inTeam(id)).toEqual([pat.userName, acme.ada.email].sort());
  });

  test('is emptied with its group, can be deleted, and outlives the directory', async () => {
    const acme = await createCompany();
    const pat = await acme.newUser();
    const first = await acme.tiedGroup([pat]);
    const [second, third] = [await acme.tiedGroup([pat]), await acme.tiedGroup([pat])];
    await acme.scim.delete(first.group);
    expect(await acme.read(first.id)).toEqual({ isKeptByDirectory: false, members: { nodes: [] } });

    await acme.api.request('mutation ($id: ID!) { deleteTeam(id: $id) }', { id: second.id });
    await acme.scim.patch(second.group, removing(pat));
    expect((await acme.api.request(GROUPS)).organization.directory.groups.nodes).toEqual([
      { team: null },
      { team: { id: third.id } },
    ]);

    await acme.api.request(DELETE_DIRECTORY);
    expect((await acme.read(third.id)).isKeptByDirectory).toBe(false);
    expect(await acme.inTeam(third.id)).toEqual(namesOf(pat));
  });

  test("has one group, which can move on, and never a neighbour's", async () => {
    const [acme, neighbour] = await Promise.all([createCompany(), createCompany()]);
    const pat = await acme.newUser();
    const { group, id } = await acme.tiedGroup([pat]);
    const theirs = await neighbour.tiedGroup([]);
    const codeOf = async ({ id: groupId }, teamId) =>
      (await acme.api.refusal(TIE, { groupId, teamId })).code;
    expect(await codeOf(await acme.scim.createGroup(), id)).toBe('CONFLICT');
    for (const teamId of [theirs.id, 'nonsense', ''])
      expect(await codeOf(group, teamId)).toBe('NOT_FOUND');
    expect(await codeOf(theirs.group, null)).toBe('NOT_FOUND');

    const next = await acme.createTeam();
    await acme.tie(group, next);
    expect((await acme.read(id)).isKeptByDirectory).toBe(false);
    for (const teamId of [id, next]) expect(await acme.inTeam(teamId)).toEqual(namesOf(pat));
  });

  test('misses nobody who is added while it is being tied', async () => {
    const acme = await createCompany();
    const users = [await acme.newUser(), await acme.newUser(), await acme.newUser()];
    const [group, id] = [await acme.scim.createGroup(), await acme.createTeam()];
    await Promise.all([
      acme.tie(group, id),
      ...users.map((user) => acme.scim.patch(group, adding(user))),
    ]);
    expect(await acme.inTeam(id)).toEqual(namesOf(...users));
  });
});

describe('no way up', () => {
  const lacking = (name) => ({ code: 'FORBIDDEN', message: expect.stringContaining(name) });
  const aboveCeiling = { status: 403, detail: expect.stringContaining('manage:billing') };

  test("tying needs the team's roles and a place in it, and untying needs its roles", async () => {
    const acme = await createCompany();
    const [officer, group] = [await acme.appoint(...OFFICER), await acme.scim.createGroup()];
    const refusal = (teamId) => officer.refusal(TIE, { groupId: group.id, teamId });
    expect(await refusal(await acme.createTeam())).toMatchObject(lacking('manage:restricted'));
    const higher = await acme.createTeam({ roleIds: [acme.roleIds.billing] });
    expect(await refusal(higher)).toMatchObject(lacking('manage:billing'));
    await acme.tie(group, await acme.createTeam({ memberIds: [acme.officer.memberId] }), officer);
    await acme.tie(group, higher);
    expect(await refusal(null)).toMatchObject(lacking('manage:billing'));
  });

  test('rotating the token needs the same for each tied team', async () => {
    const acme = await createCompany();
    const { group, id } = await acme.tiedGroup([]);
    const refusal = async (...names) => (await acme.appoint(...names)).refusal(ROTATE_TOKEN);
    const seesAll = 'manage:restricted';
    expect(await refusal(...OFFICER)).toMatchObject(lacking(seesAll));
    expect(await refusal('manage:security', seesAll)).toMatchObject(lacking('manage:members'));
    await acme.api.request(UPDATE, { id, input: { roleIds: [acme.roleIds.billing] } });
    expect(await refusal(...OFFICER, seesAll)).toMatchObject(lacking('manage:billing'));
    await acme.tie(group, null);
    await rotateToken(await acme.appoint('manage:security'));
  });

  test("the token's ceiling must cover the team's roles, also later ones", async () => {
    const acme = await createCompany();
    const account = await createUser(app, { email: acme.domain.address() });
    const [pat, sam] = [await acme.newUser(), await acme.newUser()];
    const kim = await acme.scim.createUser(account.email);
    const { group, id } = await acme.tiedGroup([kim]);
    await acme.api.request(REMOVE_MEMBER, { memberId: (await acme.read(id)).members.nodes[0].id });
    const scim = await rotateToken(await acme.appoint(...OFFICER, 'manage:restricted'));
    await scim.patch(group, adding(pat));

    const input = { roleIds: [acme.roleIds.billing] };
    const variables = { groupId: group.id, teamId: await acme.createTeam(input) };
    expect(await acme.api.refusal(TIE, variables)).toMatchObject(lacking('manage:billing'));
    await acme.api.request(UPDATE, { id, input });
    expect(await scim.refusedPatch(group, adding(sam))).toMatchObject(aboveCeiling);
    expect(await scim.refusedPatch(group, removing(pat))).toMatchObject(aboveCeiling);
    expect(await scim.refusal('DELETE', pathOf(group))).toMatchObject(aboveCeiling);
    expect(await scim.refusedPatch(kim, activeIs(true))).toMatchObject(aboveCeiling);
    expect((await scim.read(group)).members).toHaveLength(2);

    // Neither an invitation nor a deactivation is held up by a team that the user is not in.
    const invitation = await invite(acme.api, [], account.email);
    await (await account.session.account()).request(ACCEPT_BY_ID, { id: invitation });
    expect(await acme.inTeam(id)).toEqual(namesOf(pat));
    await scim.setActive(kim, false);

    await (await rotateToken(acme.api)).setActive(kim, true);
    expect(await acme.inTeam(id)).toEqual(namesOf(pat, kim));
  });

  test("a member's teams protect them from the token, as their own roles do", async () => {
    const acme = await createCompany();
    const [pat, group] = [await acme.newUser(), await acme.scim.createGroup()];
    await setGroupRoles(acme.api, group, [await createRole(acme.api, ['read:members'])]);
    const tied = await acme.tiedGroup([pat], { roleIds: [acme.roleIds.billing] });
    await acme.tie(tied.group, null);
    const scim = await rotateToken(await acme.appoint(...OFFICER));
    const renaming = { op: 'replace', path: 'userName', value: acme.domain.address() };
    expect(await scim.refusedPatch(pat, renaming)).toMatchObject(aboveCeiling);
    expect(await scim.refusedPatch(pat, activeIs(false))).toMatchObject(aboveCeiling);
    expect(await scim.refusedPatch(group, adding(pat))).toMatchObject(aboveCeiling);

    await acme.api.request(UPDATE, { id: tied.id, input: { roleIds: [] } });
    await scim.patch(group, adding(pat));
    await scim.patch(pat, renaming);
    await scim.setActive(pat, false);
  });
});
