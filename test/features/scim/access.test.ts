import { randomUUID } from 'node:crypto';
import * as features from '../../../src/features/index.ts';
import { invitationStatus, signInProblem, signUp } from '../../support/account-flows.ts';
import { useApp } from '../../support/app.ts';
import { dumpDatabase, unique } from '../../support/database.ts';
import { eventually } from '../../support/eventually.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';
import { holdAccessLock } from '../../support/locks.ts';
import { useAppWithMail } from '../../support/mail.ts';
import { signIn } from '../../support/oauth.ts';
import {
  createRole,
  DELETE_ACCOUNT,
  invite,
  REMOVE_MEMBER,
  setRoles,
  UPDATE_ROLE,
} from '../../support/team-operations.ts';
import {
  addVerifiedDomain,
  ADD_DOMAIN,
  eventsOf,
  newDomain,
  REMOVE_DOMAIN,
  rolesOf,
  SET_AUTO_JOIN,
  useDns,
} from '../domains/operations.ts';
import {
  activeIs,
  asMembers,
  CREATE_DIRECTORY,
  createDirectory,
  DELETE_DIRECTORY,
  pathOf,
  ROTATE_TOKEN,
  rotateToken,
  Scim,
  SET_DIRECTORY_ROLES,
  SET_GROUP_ROLES,
  setGroupRoles,
} from './operations.ts';

const MY_ORGANIZATION = '{ organizations { nodes { id } } }';
const PROGRESS = '{ organization { directory { groups { nodes { pendingMemberCount } } } } }';

const dns = useDns();
// Read when the app starts, by which time the server has its port.
const env = {
  get DNS_SERVERS() {
    return dns.address;
  },
};
const { app, mail } = useAppWithMail({ env });
// `acme` keeps its directory. Tests make and delete that of `other`.
let acme, other, scim, domain, openDomain, otherDomain, roleIds;

beforeAll(async () => {
  acme = await createOrganization(app);
  other = await createOrganization(app, { officer: [] });
  roleIds = acme.roleIds;
  domain = await addVerifiedDomain(dns, acme.owner.api);
  openDomain = await addVerifiedDomain(dns, acme.owner.api);
  await acme.owner.api.request(SET_AUTO_JOIN, { id: openDomain.id, roleIds: [roleIds.member] });
  otherDomain = await addVerifiedDomain(dns, other.owner.api);
  scim = await createDirectory(acme.owner.api, [roleIds.member]);
});

afterEach(() => other.owner.api.attempt(DELETE_DIRECTORY));

const newUser = (more = {}) => scim.createUser(domain.address(), more);
const rolesIn = (organization, { userName }) => rolesOf(organization, userName);
const accountOf = async (email) =>
  (await app.sql('SELECT * FROM users WHERE email = $1', [email]))[0];
const adding = (...users) => ({ op: 'add', path: 'members', value: asMembers(...users) });
const removing = (...users) => ({ ...adding(...users), op: 'remove' });
const renaming = (value) => ({ op: 'replace', path: 'userName', value });

const addMember = ({ id, slug, name }, email, roles) =>
  app.import({ organizations: [{ id, slug, name, members: [{ email, roles }] }] });

async function memberOf({ id }, { userName }) {
  const sql = `SELECT m.id AS "memberId" FROM members m JOIN users u ON u.id = user_id
    WHERE organization_id = $1 AND email = $2`;
  return (await app.sql(sql, [id, userName]))[0];
}

async function groupWith(role, users = []) {
  const group = await scim.createGroup(users);
  await setGroupRoles(acme.owner.api, group, [roleIds[role]]);
  return group;
}

describe('the token', () => {
  const status = async (client) => (await client.attempt('GET', '/Users?count=0')).status;

  test('is stored as a hash, and is not logged', async () => {
    await newUser();
    expect(await dumpDatabase(app.config.DATABASE_URL)).not.toContain(scim.token);
    expect(JSON.stringify(app.logs)).not.toContain(scim.token);
  });

  test("must be this directory's", async () => {
    const theirs = await createDirectory(other.owner.api, []);
    const [{ token_hash: hash }] = await app.sql('SELECT * FROM scim_directories WHERE id = $1', [
      scim.id,
    ]);
    for (const token of [undefined, 'wrong', hash, theirs.token, acme.owner.api.token]) {
      for (const path of ['/Users', '/ServiceProviderConfig', '/unknown']) {
        expect(await scim.withToken(token).refusal('GET', path)).toMatchObject({ status: 401 });
      }
    }
    const { headers } = await scim.withToken('wrong').attempt('POST', '/Users', {});
    expect(headers.get('www-authenticate')).toMatch(/^Bearer/);
  });

  test.each([randomUUID(), 'no-id'])('opens no directory that does not exist (%#)', async (id) => {
    const directory = { baseUrl: scim.baseUrl.replace(scim.id, id) };
    expect(await status(new Scim({ directory, token: scim.token }))).toBe(401);
  });

  test("reaches none of another tenant's users and groups", async () => {
    const theirs = await createDirectory(other.owner.api, []);
    const user = await newUser();
    const group = await scim.createGroup([user]);
    for (const resource of [user, group]) {
      for (const [method, body] of [['GET'], ['PUT', resource], ['PATCH', {}], ['DELETE']]) {
        expect(await theirs.refusal(method, pathOf(resource), body)).toMatchObject({ status: 404 });
      }
    }
    for (const path of ['/Users', '/Groups']) {
      expect(await theirs.get(path, { filter: 'id pr or id pr' })).toMatchObject({
        totalResults: 0,
      });
    }
    const { detail } = await theirs.refusedPatch(await theirs.createGroup(), adding(user));
    expect(detail).toContain('no user of this directory');
    const mapping = { groupId: group.id, roleIds: [] };
    expect(await other.owner.api.refusal(SET_GROUP_ROLES, mapping)).toMatchObject({
      code: 'NOT_FOUND',
    });
  });

  test('stops when it is rotated', async () => {
    const old = await createDirectory(other.owner.api, []);
    const rotated = await rotateToken(other.owner.api);
    expect(rotated.baseUrl).toBe(old.baseUrl);
    expect([await status(old), await status(rotated)]).toEqual([401, 200]);
  });

  test('stops when the directory is deleted, whose users stay with their roles', async () => {
    const old = await createDirectory(other.owner.api, [roleIds.member]);
    const user = await old.createUser(otherDomain.address());
    await setGroupRoles(other.owner.api, await old.createGroup([user]), [roleIds.admin]);
    await other.owner.api.request(DELETE_DIRECTORY);
    expect(await status(old)).toBe(401);

    const next = await createDirectory(other.owner.api, []);
    expect(await next.get('/Groups')).toMatchObject({ totalResults: 0 });
    await next.createUser(user.userName);
    expect(await rolesIn(other, user)).toEqual(['admin', 'member']);
  });

  test('stops while a deleted organization waits to be purged', async () => {
    const theirs = await createDirectory(other.owner.api, []);
    const close = (at) =>
      app.sql('UPDATE organizations SET closed_at = $2 WHERE id = $1', [other.id, at]);
    await close(new Date());
    const refusal = await theirs.refusal('GET', '/Users').finally(() => close(null));
    expect(refusal).toMatchObject({
      status: 403,
      detail: expect.stringContaining('closed'),
    });
  });

  test('is one for each organization', async () => {
    const refusal = await acme.owner.api.refusal(CREATE_DIRECTORY, { roleIds: [] });
    expect(refusal).toMatchObject({ code: 'CONFLICT' });
  });
});

describe('provisioning', () => {
  const outside = { status: 400, detail: expect.stringContaining('verified domain') };

  test("makes an account that joins with the directory's roles", async () => {
    const email = domain.address();
    await scim.createUser(unique(), {
      name: { givenName: 'Ann', familyName: 'Archer' },
      emails: [{ value: 'ann@home.example', primary: true }, { value: email.toUpperCase() }],
    });
    expect(await accountOf(email)).toMatchObject({ name: 'Ann Archer', email_verified: true });
    expect(await rolesOf(acme, email)).toEqual(['member']);
  });

  test("refuses an address outside the organization's verified domains", async () => {
    const { addDomain } = await acme.owner.api.request(ADD_DOMAIN, { name: newDomain() });
    for (const host of ['example.com', addDomain.name, otherDomain.name, `sub.${domain.name}`]) {
      const userName = `${unique()}@${host}`;
      expect(await scim.refusal('POST', '/Users', { userName })).toMatchObject(outside);
      expect(await accountOf(userName)).toBeUndefined();
    }
    const moving = renaming(otherDomain.address());
    expect(await scim.refusedPatch(await newUser(), moving)).toMatchObject(outside);
  });

  test('can deactivate once the domain is removed, but not reactivate', async () => {
    const { id, address } = await addVerifiedDomain(dns, acme.owner.api);
    const user = await scim.createUser(address());
    await acme.owner.api.request(REMOVE_DOMAIN, { id });
    await scim.setActive(user, false);
    expect(await rolesIn(acme, user)).toBeUndefined();
    expect(await scim.refusedPatch(user, activeIs(true))).toMatchObject(outside);
  });

  test('ignores a password', async () => {
    const password = unique('password');
    const user = await newUser({ password });
    await scim.patch(user, { op: 'replace', value: { password } });
    expect(await signInProblem(app, { email: user.userName, password })).toMatch(/wrong/);
    expect(await dumpDatabase(app.config.DATABASE_URL)).not.toContain(password);
  });

  test('changes nothing in an account that was there', async () => {
    const email = domain.address();
    await app.import({
      users: [{ email, name: 'Own', password: unique('password'), emailVerified: true }],
    });
    const before = await accountOf(email);
    const user = await scim.createUser(email, { displayName: 'A', password: unique('password') });
    await scim.put(user, { userName: domain.address(), displayName: 'B' });
    expect(await rolesOf(acme, email)).toEqual(['member']);
    await scim.delete(user);
    expect(await accountOf(email)).toEqual(before);
  });

  test('renames an account that it made, until another organization sees it', async () => {
    const user = await newUser();
    const rename = (value) => scim.patch(user, { op: 'replace', path: 'displayName', value });
    await rename('First');
    await addMember(other, user.userName, ['member']);
    await rename('Second');
    expect(await accountOf(user.userName)).toMatchObject({ name: 'First' });
  });

  test('gives a stranger nothing who signed up under the address, and moves on to their own', async () => {
    const [{ email: theirs, session }, email] = [
      await signUp(app, { email: domain.address() }),
      domain.address(),
    ];
    await scim.createUser(theirs);
    const change = 'mutation ($email: String!) { requestEmailChange(email: $email) { id } }';
    await (await session.account()).request(change, { email });
    await (await session.browser.open((await mail.next(email)).link)).submit();
    expect(await accountOf(email)).toMatchObject({ email_verified: true });
    expect(await rolesOf(acme, email)).toBeUndefined();
  });

  test('gives an account nothing until its address is verified', async () => {
    const squatter = await signUp(app, { email: domain.address() });
    const user = await scim.createUser(squatter.email);
    await groupWith('admin', [user]);
    await signIn(app, squatter);
    expect(user.active).toBe(true);
    expect(await rolesIn(acme, user)).toBeUndefined();
    expect(await accountOf(squatter.email)).toMatchObject({ email_verified: false });

    const page = await squatter.session.browser.open((await mail.next(squatter.email)).link);
    await page.submit({});
    await signIn(app, squatter);
    expect(await rolesIn(acme, user)).toEqual(['admin', 'member']);
  });

  test('lets an account sign in while the organization is busy, and join afterwards', async () => {
    const account = await signUp(app, { email: domain.address() });
    const user = await scim.createUser(account.email);
    await app.sql('UPDATE users SET email_verified = true WHERE email = $1', [account.email]);
    const release = await holdAccessLock(app, acme.id);
    await signIn(app, account).finally(release);
    await eventually(async () => expect(await rolesIn(acme, user)).toEqual(['member']));
  });
});

describe('deactivation', () => {
  test.each([
    ['PATCH', (user) => scim.setActive(user, false)],
    ['DELETE', (user) => scim.delete(user)],
  ])('by %s ends access here on the next request, and nowhere else', async (_, deactivate) => {
    const person = await createUser(app, { email: openDomain.address() });
    await addMember(other, person.email, ['member']);
    const user = await scim.createUser(person.email);
    const here = await person.session.organization(acme.id);
    const there = await person.session.organization(other.id);
    await here.request(MY_ORGANIZATION);

    await deactivate(user);
    expect(await here.refusal(MY_ORGANIZATION)).toMatchObject({
      code: 'FORBIDDEN',
      message: expect.stringContaining('no longer have access'),
    });
    await there.request(MY_ORGANIZATION);
    // The password still works, and auto-join does not bring them back.
    await signIn(app, person);
    expect(await rolesIn(acme, user)).toBeUndefined();
  });

  test('keeps out of auto-join someone who arrives inactive', async () => {
    const person = { email: openDomain.address(), name: 'A', password: unique('password') };
    await app.import({ users: [{ ...person, emailVerified: true }] });
    const user = await scim.createUser(person.email, { active: false });
    await signIn(app, person);
    expect([user.active, await rolesIn(acme, user)]).toEqual([false, undefined]);
  });

  test('is not escaped by deleting the account beforehand', async () => {
    const { email, password, session } = await createUser(app, { email: openDomain.address() });
    await scim.createUser(email);
    await (await session.account()).request(DELETE_ACCOUNT, { password });
    await createUser(app, { email });
    expect(await rolesOf(acme, email)).toBeUndefined();
    await scim.createUser(email);
    expect(await rolesOf(acme, email)).toEqual(['member']);
  });

  test('revokes a pending invitation', async () => {
    const email = domain.address();
    const id = await invite(acme.owner.api, [roleIds.admin], email);
    await scim.setActive(await scim.createUser(email), false);
    expect(await invitationStatus(app, id)).toBe('REVOKED');
  });

  test("is undone with the directory's roles and the groups', and no others", async () => {
    const user = await newUser();
    await setRoles(acme.owner.api, await memberOf(acme, user), [roleIds.owner]);
    await scim.setActive(user, false);
    await groupWith('admin', [user]);
    expect(await rolesIn(acme, user)).toBeUndefined();
    await scim.setActive(user, true);
    expect(await rolesIn(acme, user)).toEqual(['admin', 'member']);
  });

  test('by DELETE is undone by a new POST, without the groups', async () => {
    const user = await newUser();
    await groupWith('admin', [user]);
    await scim.delete(user);
    await scim.createUser(user.userName);
    expect(await rolesIn(acme, user)).toEqual(['member']);
  });

  test('is what the directory sees of a removal in the app, which a rename does not undo', async () => {
    const user = await newUser();
    await acme.owner.api.request(REMOVE_MEMBER, await memberOf(acme, user));
    expect(await scim.patch(user, renaming(domain.address()))).toMatchObject({ active: false });
    expect(await rolesIn(acme, user)).toBeUndefined();
  });

  test('is not stopped by a new name outside the domains, and reaches a second account', async () => {
    const [user, email] = [await newUser(), domain.address()];
    await scim.patch(user, renaming(email));
    await app.import({ users: [{ email, name: 'Second', emailVerified: true }] });
    await addMember(acme, email, ['member']);
    await scim.patch(user, renaming('left-the-company'), activeIs(false));
    expect([await rolesIn(acme, user), await rolesOf(acme, email)]).toEqual([undefined, undefined]);
  });

  test('holds against a later account under the changed address, until it is undone', async () => {
    const [user, email] = [await newUser(), openDomain.address()];
    await scim.patch(user, renaming(email));
    await scim.setActive(user, false);
    const second = await createUser(app, { email });
    expect(await rolesOf(acme, email)).toBeUndefined();
    await scim.setActive(user, true);
    await signIn(app, second);
    expect(await rolesOf(acme, email)).toEqual(['member']);
  });

  test("leaves alone another of the directory's users who has the changed address", async () => {
    const [user, colleague] = [await newUser(), await newUser()];
    await scim.patch(user, { op: 'add', path: 'emails', value: { value: colleague.userName } });
    await scim.setActive(user, false);
    expect(await scim.read(colleague)).toEqual(colleague);
  });
});

describe('a group', () => {
  test('gives its roles to those who are in it, and for that long', async () => {
    const [early, late] = [await newUser(), await newUser()];
    const group = await groupWith('admin', [early]);
    await scim.patch(group, adding(late));
    expect(await rolesIn(acme, early)).toEqual(['admin', 'member']);
    expect(await rolesIn(acme, late)).toEqual(['admin', 'member']);
    await scim.patch(group, removing(early));
    expect(await rolesIn(acme, early)).toEqual(['member']);
    await setGroupRoles(acme.owner.api, group, []);
    expect(await rolesIn(acme, late)).toEqual(['member']);
  });

  test('takes a role back when it is deleted, unless another gives it too', async () => {
    const user = await newUser();
    const groups = [await groupWith('admin', [user]), await groupWith('admin', [user])];
    await scim.delete(groups[0]);
    expect(await rolesIn(acme, user)).toEqual(['admin', 'member']);
    await scim.delete(groups[1]);
    expect(await rolesIn(acme, user)).toEqual(['member']);
  });

  test('is not held up by users who are gone, of whom the log says nothing any more', async () => {
    const [erased, deleted, leaver] = [await newUser(), await newUser(), await newUser()];
    const group = await groupWith('admin', [erased, deleted, leaver]);
    await app.sql('DELETE FROM users WHERE email = $1', [erased.userName]);
    await scim.delete(deleted);
    await app.sql('DELETE FROM audit_events WHERE target_id = ANY ($1)', [[erased.id, deleted.id]]);
    // The last is a nested group that does not say so.
    const members = asMembers(erased, deleted, await scim.createGroup());
    expect((await scim.put(group, { ...group, members })).members).toEqual([]);
    expect(await rolesIn(acme, leaver)).toEqual(['member']);
  });

  describe('of thousands', () => {
    const SIZE = 2_001;
    const quiet = useApp({
      env: {
        WORKER: 'off',
        get DNS_SERVERS() {
          return dns.address;
        },
      },
    });

    /** With `tokenHolds`, a member who has only those permissions fetches the token. */
    async function createLargeGroup(tokenHolds = undefined) {
      const { id, owner, officer } = await createOrganization(quiet, { officer: [] });
      if (tokenHolds) await setRoles(owner.api, officer, [await createRole(owner.api, tokenHolds)]);
      const fetcher = tokenHolds ? await officer.session.organization(id) : owner.api;
      const { name, address } = await addVerifiedDomain(dns, owner.api);
      const theirs = await createDirectory(fetcher, []);
      const [leaver, roleId] = [
        await theirs.createUser(address()),
        await createRole(owner.api, []),
      ];
      const group = await theirs.createGroup([leaver]);
      await quiet.sql(
        `WITH made AS (
           INSERT INTO users (email, name) SELECT n || '@' || $3, 'Many' FROM generate_series(1, $4) n RETURNING id
         ), joined AS (
           INSERT INTO members (organization_id, user_id) SELECT $1, id FROM made
         ), listed AS (
           INSERT INTO scim_users (organization_id, user_id, name_key, profile) SELECT $1, id, id, '{}' FROM made RETURNING id
         )
         INSERT INTO scim_group_users SELECT $1, $2, id FROM listed`,
        [id, group.id, name, SIZE],
      );
      const holders = async () =>
        (await quiet.sql('SELECT FROM member_roles WHERE role_id = $1', [roleId])).length;
      return { id, owner, theirs, leaver, roleId, group, holders };
    }

    test('gains a role in batches, between which a removal goes first, and has lost it by the answer', async () => {
      const { id, owner, theirs, leaver, roleId, group, holders } = await createLargeGroup();
      const pending = async () =>
        (await owner.api.request(PROGRESS)).organization.directory.groups.nodes[0]
          .pendingMemberCount;

      await setGroupRoles(owner.api, group, [roleId]);
      expect([await pending(), await holders()]).toEqual([SIZE + 1, 0]);
      await theirs.setActive(leaver, false);
      expect(await pending()).toBe(SIZE);

      const worker = await quiet.startTwin({ WORKER: 'on' });
      await eventually(async () => expect(await pending()).toBe(0)).finally(() => worker.stop());
      expect(await holders()).toBe(SIZE);
      const events = await eventsOf(quiet, { id }, 'member.roles_changed');
      expect(events.map(({ actorId }) => actorId)).toEqual(Array(SIZE).fill(owner.id));

      await setGroupRoles(owner.api, group, []);
      expect(await holders()).toBe(0);

      // Batches that still wait give nothing that was taken away since.
      await setGroupRoles(owner.api, group, [roleId]);
      await setGroupRoles(owner.api, group, []);
      const second = await quiet.startTwin({ WORKER: 'on' });
      const waiting = `SELECT FROM graphile_worker.jobs WHERE task_identifier = 'sync_group_roles'`;
      await eventually(async () => expect(await quiet.sql(waiting)).toEqual([]));
      expect(await holders()).toBe(0);

      await setGroupRoles(owner.api, group, [roleId]);
      await eventually(async () => expect(await holders()).toBe(SIZE)).finally(() => second.stop());
      await theirs.delete(group);
      expect(await holders()).toBe(0);
    });

    test('keeps the owner role whole if losing it would leave no owner', async () => {
      const { id, owner, theirs, group } = await createLargeGroup();
      const owners = () =>
        quiet.sql('SELECT FROM member_roles WHERE (organization_id, role_id) = ($1, $2)', [
          id,
          ownerId,
        ]);
      const [{ id: ownerId }] = await quiet.sql(`SELECT id FROM roles WHERE built_in = 'owner'`);
      await setGroupRoles(owner.api, group, [ownerId]);
      const worker = await quiet.startTwin({ WORKER: 'on' });
      await eventually(async () => expect((await owners()).length).toBe(SIZE + 2)).finally(() =>
        worker.stop(),
      );
      await setRoles(owner.api, owner, []);

      expect((await theirs.refusal('DELETE', pathOf(group))).detail).toContain('no owner');
      expect((await owners()).length).toBe(SIZE + 1);
    });

    test('is not given a role that has grown beyond the token while its batches waited', async () => {
      const { id, owner, roleId, group, holders } = await createLargeGroup(['manage:security']);
      await setGroupRoles(owner.api, group, [roleId]);
      await owner.api.request(UPDATE_ROLE, { id: roleId, input: { permissions: ['write:logs'] } });
      const worker = await quiet.startTwin({ WORKER: 'on' });
      const sql = `SELECT last_error FROM graphile_worker.jobs WHERE queue_name = 'sync_group_roles:' || $1`;
      await eventually(async () =>
        expect(await quiet.sql(sql, [id])).toContainEqual({
          last_error: expect.stringContaining('must rotate'),
        }),
      ).finally(() => worker.stop());
      expect(await holders()).toBe(0);
    });
  });

  test('leaves the roles that it did not give', async () => {
    const user = await newUser();
    await scim.delete(await groupWith('admin', [user]));
    await setRoles(acme.owner.api, await memberOf(acme, user), [roleIds.member, roleIds.admin]);
    const group = await scim.createGroup([user]);
    await setGroupRoles(acme.owner.api, group, [roleIds.member, roleIds.admin]);
    await scim.delete(group);
    expect(await rolesIn(acme, user)).toEqual(['admin', 'member']);
  });

  test('is listed with its roles, and has none for its name alone', async () => {
    const theirs = await createDirectory(other.owner.api, []);
    await theirs.createGroup([], { displayName: 'owner' });
    await setGroupRoles(other.owner.api, await theirs.createGroup([], { displayName: 'B' }), [
      roleIds.admin,
    ]);
    const { organizations } = await other.owner.api.request(
      '{ organizations { nodes { directory { groups { nodes { name roles { name } } } } } } }',
    );
    expect(organizations.nodes[0].directory.groups.nodes).toEqual([
      { name: 'owner', roles: [] },
      { name: 'B', roles: [{ name: 'admin' }] },
    ]);
  });
});

test('the last owner can be neither deactivated nor deleted, nor lose the role', async () => {
  const { owner, ...organization } = await createOrganization(app);
  const { address } = await addVerifiedDomain(dns, owner.api);
  const theirs = await createDirectory(owner.api, []);
  const user = await theirs.createUser(address());
  const group = await theirs.createGroup([user]);
  await setGroupRoles(owner.api, group, [roleIds.owner]);
  await setRoles(owner.api, owner, []);

  const refused = { status: 409, detail: expect.stringContaining('no owner') };
  expect(await theirs.refusedPatch(user, activeIs(false))).toMatchObject(refused);
  expect(await theirs.refusal('DELETE', pathOf(user))).toMatchObject(refused);
  expect(await theirs.refusedPatch(group, removing(user))).toMatchObject(refused);
  expect(await theirs.refusal('DELETE', pathOf(group))).toMatchObject(refused);
  expect(await theirs.read(user)).toEqual(user);
  expect(await eventsOf(app, organization, 'member.removed')).toEqual([]);
});

describe('no way up', () => {
  const MEMBER = ['read:logs', 'read:users', 'read:members', 'read:projects', 'write:projects'];
  const notHeld = { code: 'FORBIDDEN', message: expect.stringMatching(/not hold.*write:logs/) };
  const aboveCeiling = { status: 403, detail: expect.stringMatching(/not hold.*write:logs/) };
  /** Holds manage:security and what a member does, which is less than an admin. */
  let officer;

  beforeAll(async () => {
    const roleId = await createRole(other.owner.api, ['manage:security', ...MEMBER]);
    await setRoles(other.owner.api, other.officer, [roleId]);
    officer = await other.officer.session.organization(other.id);
  });

  test('createDirectory gives only roles that the caller could', async () => {
    expect(await officer.refusal(CREATE_DIRECTORY, { roleIds: [roleIds.admin] })).toMatchObject(
      notHeld,
    );
  });

  test("setDirectoryRoles gives later users other roles, within the caller's and the token's", async () => {
    await createDirectory(officer, []);
    const asAdmins = { roleIds: [roleIds.admin] };
    expect(await officer.refusal(SET_DIRECTORY_ROLES, asAdmins)).toMatchObject(notHeld);
    expect((await other.owner.api.refusal(SET_DIRECTORY_ROLES, asAdmins)).message).toMatch(
      /must rotate/,
    );
    const theirs = await rotateToken(other.owner.api);
    expect(await officer.refusal(SET_DIRECTORY_ROLES, asAdmins)).toMatchObject(notHeld);
    await other.owner.api.request(SET_DIRECTORY_ROLES, asAdmins);
    expect(await rolesIn(other, await theirs.createUser(otherDomain.address()))).toEqual(['admin']);
  });

  test("rotateDirectoryToken takes what the directory's roles hold", async () => {
    await createDirectory(other.owner.api, [roleIds.admin]);
    expect(await officer.refusal(ROTATE_TOKEN)).toMatchObject(notHeld);
  });

  test("rotateDirectoryToken takes what the groups' roles hold", async () => {
    const theirs = await createDirectory(other.owner.api, []);
    await setGroupRoles(other.owner.api, await theirs.createGroup(), [roleIds.admin]);
    expect(await officer.refusal(ROTATE_TOKEN)).toMatchObject(notHeld);
  });

  test('setDirectoryGroupRoles neither gives nor takes more than the caller holds', async () => {
    const group = await (await createDirectory(other.owner.api, [])).createGroup();
    const refusal = (roleIds) => officer.refusal(SET_GROUP_ROLES, { groupId: group.id, roleIds });
    expect(await refusal([roleIds.admin])).toMatchObject(notHeld);
    await setGroupRoles(other.owner.api, group, [roleIds.admin]);
    expect(await refusal([])).toMatchObject(notHeld);
  });

  test('setDirectoryGroupRoles changes no member who holds more than the caller', async () => {
    const theirs = await createDirectory(other.owner.api, [roleIds.admin]);
    const group = await theirs.createGroup([await theirs.createUser(otherDomain.address())]);
    const mapping = { groupId: group.id, roleIds: [roleIds.member] };
    expect(await officer.refusal(SET_GROUP_ROLES, mapping)).toMatchObject(notHeld);
  });

  test("a group gets no role above the token's, until someone who holds it rotates", async () => {
    const group = await (await createDirectory(officer, [])).createGroup();
    const mapping = { groupId: group.id, roleIds: [roleIds.admin] };
    expect(await other.owner.api.refusal(SET_GROUP_ROLES, mapping)).toMatchObject(notHeld);
    await rotateToken(other.owner.api);
    await other.owner.api.request(SET_GROUP_ROLES, mapping);
  });

  test('the token removes nobody who holds more than whoever fetched it', async () => {
    await createDirectory(other.owner.api, [roleIds.member]);
    const theirs = await rotateToken(officer);
    const user = await theirs.createUser(otherDomain.address());
    expect((await theirs.refusedPatch(user, activeIs(false))).detail).toMatch(
      /not hold manage:members\./,
    );
    await setRoles(other.owner.api, await memberOf(other, user), [roleIds.admin]);
    expect(await theirs.refusedPatch(user, activeIs(false))).toMatchObject(aboveCeiling);
    expect(await theirs.refusal('DELETE', pathOf(user))).toMatchObject(aboveCeiling);
  });

  test('the token gives no role that has since grown beyond it', async () => {
    const newRole = () => createRole(other.owner.api, MEMBER);
    const [joining, mapped] = [await newRole(), await newRole()];
    const grow = (id) =>
      other.owner.api.request(UPDATE_ROLE, { id, input: { permissions: ['write:logs'] } });
    const theirs = await createDirectory(officer, [joining]);
    const user = await theirs.createUser(otherDomain.address());
    const group = await theirs.createGroup();
    await setGroupRoles(officer, group, [mapped]);

    await grow(mapped);
    expect(await theirs.refusedPatch(group, adding(user))).toMatchObject(aboveCeiling);
    await grow(joining);
    const userName = otherDomain.address();
    expect(await theirs.refusal('POST', '/Users', { userName })).toMatchObject(aboveCeiling);
  });
});

describe('the audit log', () => {
  /** The events that the work adds, as "action by actor". */
  async function eventsDuring({ id }, work) {
    const sql = `SELECT action || ' by ' || actor_id AS line FROM audit_events
      WHERE organization_id = $1 ORDER BY sequence`;
    const { length } = await app.sql(sql, [id]);
    await work();
    return (await app.sql(sql, [id])).slice(length).map(({ line }) => line);
  }
  const by = ({ id }, ...actions) => actions.map((action) => `${action} by ${id}`);

  test('names who managed the directory', async () => {
    const events = await eventsDuring(other, async () => {
      await createDirectory(other.owner.api, []);
      await rotateToken(other.owner.api);
      await other.owner.api.request(DELETE_DIRECTORY);
    });
    expect(events).toEqual(
      by(other.owner, 'directory.created', 'directory.token_rotated', 'directory.deleted'),
    );
  });

  test('names the directory for what it did', async () => {
    const events = await eventsDuring(acme, async () => {
      const user = await newUser();
      const group = await groupWith('admin');
      await scim.patch(group, adding(user));
      await scim.setActive(user, false);
      await scim.delete(user);
      await scim.delete(group);
    });
    expect(events).toEqual([
      ...by(scim, 'member.added', 'directory_user.created', 'directory_group.created'),
      ...by(acme.owner, 'directory_group.updated'),
      ...by(scim, 'member.roles_changed', 'directory_group.updated'),
      ...by(scim, 'member.removed', 'directory_user.updated'),
      ...by(scim, 'directory_user.deleted', 'directory_group.deleted'),
    ]);
    expect((await eventsOf(app, acme, 'member.added')).at(-1).changes.via).toBe('directory');
  });

  test('has nothing for a write that changes nothing', async () => {
    const [user, inactive] = [
      await newUser({ displayName: 'A' }),
      await newUser({ active: false }),
    ];
    const group = await groupWith('admin', [user]);
    const events = await eventsDuring(acme, async () => {
      for (const it of [user, inactive, group]) expect(await scim.put(it, it)).toEqual(it);
      await scim.setActive(user, true);
      await scim.patch(group, adding(user), removing(inactive));
      await setGroupRoles(acme.owner.api, group, [roleIds.admin]);
    });
    expect(events).toEqual([]);
  });
});

// A fork that deletes single sign-on deletes its test helpers too.
if ('sso' in features) await import('./people.ts');
