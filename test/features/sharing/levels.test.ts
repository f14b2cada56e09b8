import { randomUUID } from 'node:crypto';
import { useApp } from '../../support/app.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { machine } from '../../support/oauth.ts';
import {
  codeOf,
  CREATE,
  createProject,
  DELETE,
  find,
  namesFor,
  olderApp,
  RENAME,
  RESTRICT,
  SET_GUEST,
  share,
  SHARE,
  UNSHARE,
} from './operations.ts';

const app = useApp();
const people = () =>
  createOrganization(app, { ada: ['member'], bob: ['member'], admin: ['admin'] });

test('an open project is for everyone, and only its creator or whoever sees all restricts it', async () => {
  const { owner, ada, bob, admin } = await people();
  const id = await createProject(ada.api, 'Open', false);
  expect(await find(bob.api, id)).toEqual({ name: 'Open', viewerLevel: 'MANAGE', shares: [] });
  const query = 'query ($id: ID!) { project(id: $id) { viewerMayRestrict } }';
  const answers = await Promise.all([owner, ada, bob].map(({ api }) => api.request(query, { id })));
  expect(answers.map(({ project }) => project.viewerMayRestrict)).toEqual([true, true, false]);
  for (const { api } of [bob, admin]) {
    expect(await api.refusal(RESTRICT, { id })).toMatchObject({
      code: 'FORBIDDEN',
      message: expect.stringContaining('creator'),
    });
  }

  for (const { api } of [ada, owner]) {
    expect((await api.request(RESTRICT, { id })).setProjectRestricted).toEqual({
      isRestricted: true,
      viewerLevel: 'MANAGE',
    });
    expect((await find(ada.api, id)).shares).toEqual([
      { level: 'MANAGE', member: { id: ada.memberId } },
    ]);
    expect(await namesFor(bob.api)).toEqual([]);
    await api.request(RESTRICT, { id, isRestricted: false });
    expect(await namesFor(bob.api)).toEqual(['Open']);
  }
});

test('each level allows its own, and without a share the project does not exist', async () => {
  const { ada, bob, admin } = await people();
  const outcomes = {};
  for (const level of [undefined, 'VIEW', 'EDIT', 'MANAGE']) {
    const id = await createProject(ada.api, 'Secret');
    const shareId = await share(ada.api, id, admin);
    if (level) await share(ada.api, id, bob, level);
    const seen = await find(bob.api, id);
    outcomes[level ?? 'none'] = [
      seen && [seen.viewerLevel, seen.shares?.length],
      await codeOf(bob.api, RENAME, { id, name: 'Secret' }),
      await codeOf(bob.api, RENAME, { id }),
      await codeOf(bob.api, SHARE, { id, input: { memberId: bob.memberId, level: 'MANAGE' } }),
      await codeOf(bob.api, UNSHARE, { id, shareId }),
      await codeOf(bob.api, RESTRICT, { id, isRestricted: false }),
      await codeOf(bob.api, DELETE, { id }),
    ];
  }
  const [NO, GONE] = ['FORBIDDEN', 'NOT_FOUND'];
  expect(outcomes).toEqual({
    none: [null, GONE, GONE, GONE, GONE, GONE, GONE],
    VIEW: [['VIEW', undefined], NO, NO, NO, NO, NO, NO],
    EDIT: [['EDIT', undefined], 'OK', 'OK', NO, NO, NO, NO],
    MANAGE: [['MANAGE', 3], 'OK', 'OK', 'OK', 'OK', 'OK', 'OK'],
  });
});

test("a share does not stand in for the field's permission", async () => {
  const { id: organizationId, ada, bob } = await people();
  const id = await createProject(ada.api, 'Secret');
  await share(ada.api, id, bob, 'MANAGE');
  const reading = await bob.session.organization(organizationId, 'read:projects');
  expect(await reading.refusal(RENAME, { id })).toMatchObject({
    requiredScopes: ['write:projects'],
  });
});

test('sharing again changes the level, and taking the share away counts from the next request', async () => {
  const { ada, bob } = await people();
  const id = await createProject(ada.api, 'Secret');
  const shareId = await share(ada.api, id, bob, 'EDIT');
  expect(await share(ada.api, id, bob, 'VIEW')).toBe(shareId);
  expect(await find(bob.api, id)).toMatchObject({ viewerLevel: 'VIEW' });
  await ada.api.request(UNSHARE, { id, shareId });
  expect(await namesFor(bob.api)).toEqual([]);
  expect(await codeOf(ada.api, UNSHARE, { id, shareId })).toBe('NOT_FOUND');
});

test('a share of one project cannot be taken away through another', async () => {
  const { ada, bob } = await people();
  const id = await createProject(ada.api, 'Secret');
  const shareId = await share(ada.api, id, bob);
  const own = await createProject(bob.api, 'Own');
  expect(await codeOf(bob.api, UNSHARE, { id: own, shareId })).toBe('NOT_FOUND');
});

test('a share names exactly one member or team of the organization', async () => {
  const [{ ada, bob }, other] = [await people(), await createOrganization(app)];
  const id = await createProject(ada.api, 'Secret');
  const codeFor = (holder) => codeOf(ada.api, SHARE, { id, input: { ...holder, level: 'VIEW' } });
  expect(await codeFor({})).toBe('BAD_USER_INPUT');
  expect(await codeFor({ memberId: bob.memberId, teamId: randomUUID() })).toBe('BAD_USER_INPUT');
  expect(await codeFor({ memberId: other.owner.memberId })).toBe('NOT_FOUND');
  expect(await codeFor({ teamId: randomUUID() })).toBe('NOT_FOUND');
});

test('a member who is removed and comes back has no shares, and the owner still has the project', async () => {
  const { id: organizationId, slug, name, owner, ada } = await people();
  const id = await createProject(ada.api, 'Secret');
  await owner.api.request('mutation ($id: ID!) { removeMember(memberId: $id) }', {
    id: ada.memberId,
  });
  await app.import({
    organizations: [
      { id: organizationId, slug, name, members: [{ email: ada.email, roles: ['member'] }] },
    ],
  });
  expect(await namesFor(await ada.session.organization(organizationId))).toEqual([]);
  expect(await find(owner.api, id)).toEqual({ name: 'Secret', viewerLevel: 'MANAGE', shares: [] });
});

test('a write that waited for an unsharing is refused', async () => {
  const { ada, bob } = await people();
  for (let round = 0; round < 5; round += 1) {
    const id = await createProject(ada.api, 'Secret');
    const shareId = await share(ada.api, id, bob, 'EDIT');
    const [, code] = await Promise.all([
      ada.api.request(UNSHARE, { id, shareId }),
      codeOf(bob.api, RENAME, { id }),
    ]);
    const events = await app.sql(
      'SELECT action FROM audit_events WHERE target_id = $1 ORDER BY sequence',
      [id],
    );
    expect(events.slice(2).map(({ action }) => action)).toEqual(
      code === 'OK' ? ['project.updated', 'project.unshared'] : ['project.unshared'],
    );
  }
});

test('a machine needs manage:restricted to see or to make a restricted project', async () => {
  const { id: organizationId, roleIds, owner, ada } = await people();
  await createProject(ada.api, 'Secret');
  await createProject(ada.api, 'Open', false);
  async function machineWith(role) {
    const {
      createMachineClient: { client, secret },
    } = await owner.api.request(
      `mutation ($roleId: ID!) { createMachineClient(input: { name: "Job", roleIds: [$roleId] }) { client { id } secret } }`,
      { roleId: roleIds[role] },
    );
    return machine(app, { id: client.id, secret }, { organization_id: organizationId });
  }
  const [plain, almighty] = [await machineWith('admin'), await machineWith('owner')];
  expect(await namesFor(plain)).toEqual(['Open']);
  expect(await namesFor(almighty)).toEqual(['Secret', 'Open']);
  const input = { name: 'Made', isRestricted: true };
  expect(await plain.refusal(CREATE, { input })).toMatchObject({
    code: 'FORBIDDEN',
    message: expect.stringContaining('manage:restricted'),
  });
  expect((await almighty.request(CREATE, { input })).createProject.shares).toEqual([]);
});

test('an app that lists the older permissions by name still makes owners, and sees only what is open', async () => {
  const { id: organizationId, roleIds, owner, ada } = await people();
  await createProject(ada.api, 'Secret');
  const older = await olderApp({ id: organizationId, owner });
  expect(await namesFor(older)).toEqual([]);
  const promote =
    'mutation ($id: ID!, $role: ID!) { setMemberRoles(memberId: $id, roleIds: [$role]) { id } }';
  expect(await codeOf(older, promote, { id: ada.memberId, role: roleIds.owner })).toBe('OK');
});

test('a stored answer is not repeated once its project is hidden', async () => {
  const { ada, bob } = await people();
  const id = await createProject(ada.api, 'Secret');
  const shareId = await share(ada.api, id, bob, 'EDIT');
  const keyed = app.api(bob.api.token, { 'idempotency-key': randomUUID() });
  await keyed.request(RENAME, { id });
  expect((await keyed.attempt(RENAME, { id })).headers.get('idempotent-replayed')).toBe('true');
  await ada.api.request(UNSHARE, { id, shareId });
  expect(await keyed.refusal(RENAME, { id })).toMatchObject({ code: 'FORBIDDEN' });
});

test('a guest sees only the projects that are shared with them, or that they made as one', async () => {
  const { owner, ada, bob } = await people();
  const [shared, before] = [
    await createProject(ada.api, 'Shared', false),
    await createProject(bob.api, 'Before', false),
  ];
  await owner.api.request(SET_GUEST, { memberId: bob.memberId });
  expect(await namesFor(bob.api)).toEqual([]);

  await share(ada.api, shared, bob);
  await createProject(bob.api, 'Own', false);
  await owner.api.request(RESTRICT, { id: before });
  expect(await namesFor(bob.api)).toEqual(['Shared', 'Own']);
  expect(await codeOf(bob.api, RENAME, { id: shared })).toBe('FORBIDDEN');

  await owner.api.request(SET_GUEST, { memberId: bob.memberId, isGuest: false });
  expect(await codeOf(bob.api, RENAME, { id: shared })).toBe('OK');
});

test('a manager without read:members sees the levels of all shares, but only whose their own is', async () => {
  const { id: organizationId, ada, bob } = await people();
  const id = await createProject(ada.api, 'Secret');
  await share(ada.api, id, bob, 'MANAGE');
  const { shares } = await find(
    await bob.session.organization(organizationId, 'read:projects'),
    id,
  );
  expect(shares.map(({ member }) => member)).toEqual([null, { id: bob.memberId }]);
});
