import { crc32 } from 'node:zlib';
import { jest } from '@jest/globals';
import { decodeJwt } from 'jose';
import { verifyOrganizationToken } from '../../../src/index.ts';
import { useApp } from '../../support/app.ts';
import {
  CREATE_KEY,
  createKey,
  exchangeKey,
  MEMBERS,
  registerApi,
  REVOKE_KEY,
} from '../../support/delegates.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { machine } from '../../support/oauth.ts';

const app = useApp();

const KEYS = `{ organization { apiKeys { totalCount nodes {
  name lastUsedAt member { id user { name } } machineClient { id }
} } } }`;
const keysOf = async ({ api }) => (await api.request(KEYS)).organization.apiKeys.nodes;
const refusalToMake = ({ api }, input) =>
  api.refusal(CREATE_KEY, { input: { name: 'Script', permissions: [], ...input } });

async function createClient({ owner, roleIds }, role = 'member') {
  const { createMachineClient } = await owner.api.request(
    `mutation ($roleId: ID!) { createMachineClient(input: { name: "Job", roleIds: [$roleId] }) { client { id } secret } }`,
    { roleId: roleIds[role] },
  );
  return { id: createMachineClient.client.id, secret: createMachineClient.secret };
}

test('a key has a prefix and a checksum, and only its hash is stored', async () => {
  const { owner } = await createOrganization(app);
  const { id, secret, hint } = await createKey(app, owner);
  expect(secret).toMatch(/^tnt_[0-9A-Za-z]{40}[0-9a-f]{8}$/);
  expect(parseInt(secret.slice(-8), 16)).toBe(crc32(secret.slice(0, -8)));
  expect(hint).toBe(`tnt_…${secret.slice(-4)}`);
  const stored = await app.sql(
    `SELECT d::text FROM tenantry_delegates d WHERE id = $1::uuid UNION ALL SELECT e::text FROM audit_events e WHERE target_id = $1::text`,
    [id],
  );
  expect(stored).toHaveLength(2);
  expect(JSON.stringify(stored)).not.toContain(secret.slice(4, 30));
  const mistyped = await app.api(`tnu${secret.slice(3)}`).refusal(MEMBERS);
  expect(mistyped).toMatchObject({ code: 'UNAUTHENTICATED', message: 'The API key is mistyped.' });
});

test('it outlasts a change of the prefix', async () => {
  const { owner } = await createOrganization(app);
  const old = await createKey(app, owner);
  const twin = await app.startTwin({ API_KEY_PREFIX: 'acme' });
  expect((await createKey(twin, { api: twin.api(owner.api.token) })).secret).toMatch(/^acme_/);
  expect((await twin.api(old.secret).request(MEMBERS)).organization.members.totalCount).toBe(1);
  await twin.stop();
});

test("it has what it names, as far as the holder's roles hold that now", async () => {
  const { owner, ada, roleIds } = await createOrganization(app, { ada: ['admin'] });
  const key = await createKey(app, ada, ['read:audit']);
  const LOG = `{ organization { auditLog { totalCount } } }`;
  expect((await key.api.request(LOG)).organization.auditLog.totalCount).toBeGreaterThan(0);
  expect(await key.api.refusal(MEMBERS)).toEqual({
    code: 'FORBIDDEN',
    message: 'Missing permission: read:members.',
    requiredScopes: ['read:members'],
  });
  await owner.api.request(
    `mutation ($id: ID!, $roleId: ID!) { setMemberRoles(memberId: $id, roleIds: [$roleId]) { id } }`,
    { id: ada.memberId, roleId: roleIds.member },
  );
  expect((await key.api.refusal(LOG)).requiredScopes).toEqual(['read:audit']);
});

test("it cannot have more than its maker's token, and bad input is named", async () => {
  const { id, owner } = await createOrganization(app);
  const narrow = { api: await owner.session.organization(id, 'read:members') };
  expect(await refusalToMake(narrow, { permissions: ['read:audit'] })).toMatchObject({
    code: 'FORBIDDEN',
    requiredScopes: ['read:audit'],
  });
  const bad = { name: ' ', permissions: ['all_permissions'], expiresAt: new Date(0) };
  const { fields } = await refusalToMake(owner, bad);
  expect(fields.map(({ field }) => field)).toEqual(['name', 'permissions', 'expiresAt']);
});

test('it expires, also once it is known', async () => {
  const { owner } = await createOrganization(app);
  const expiresAt = new Date(Date.now() + 60_000);
  const key = await createKey(app, owner, ['read:members'], { expiresAt });
  expect((await exchangeKey(app, key)).body.expires_in).toBeLessThanOrEqual(60);
  const now = jest.spyOn(Date, 'now').mockReturnValue(+expiresAt);
  const refusal = await key.api.refusal(MEMBERS).finally(() => now.mockRestore());
  expect(refusal.message).toBe('The API key has expired.');
});

test("members see and end their own, and administrators everyone's", async () => {
  const { owner, ada, bob } = await createOrganization(app, { ada: ['member'], bob: ['member'] });
  const ofAda = await createKey(app, ada, ['read:members'], { name: 'Of Ada' });
  const ofBob = await createKey(app, bob, ['read:members'], { name: 'Of Bob' });
  expect(await keysOf(ada)).toEqual([
    {
      name: 'Of Ada',
      lastUsedAt: null,
      member: { id: ada.memberId, user: { name: ada.name } },
      machineClient: null,
    },
  ]);
  expect(await keysOf(owner)).toHaveLength(2);
  const stranger = (await createOrganization(app)).owner;
  for (const { api } of [ada, stranger]) {
    expect((await api.refusal(REVOKE_KEY, { id: ofBob.id })).code).toBe('NOT_FOUND');
  }

  await Promise.all([ofAda, ofBob].map(({ api }) => api.request(MEMBERS)));
  await ada.api.request(REVOKE_KEY, { id: ofAda.id });
  await owner.api.request(REVOKE_KEY, { id: ofBob.id });
  for (const { api } of [ofAda, ofBob]) expect((await api.attempt(MEMBERS)).status).toBe(401);
  expect((await ada.api.refusal(REVOKE_KEY, { id: ofAda.id })).code).toBe('NOT_FOUND');
});

test('the last use is written once, and not for each request', async () => {
  const { owner } = await createOrganization(app);
  const key = await createKey(app, owner);
  const [{ lastUsedAt }] = await keysOf(key);
  expect(lastUsedAt).not.toBeNull();
  await key.api.request(MEMBERS);
  expect(await keysOf(owner)).toMatchObject([{ lastUsedAt }]);
});

test('a member has at most 20, also when they are made at once', async () => {
  const { owner } = await createOrganization(app);
  const input = { name: 'Script', permissions: [] };
  const answers = [];
  for (const size of [6, 6, 6, 4]) {
    answers.push(
      ...(await Promise.all(
        Array.from({ length: size }, () => owner.api.attempt(CREATE_KEY, { input })),
      )),
    );
  }
  expect(answers.flatMap(({ errors = [] }) => errors.map((it) => it.extensions.code))).toEqual([
    'CONFLICT',
    'CONFLICT',
  ]);
});

test("the organization's quota counts all keys", async () => {
  const { id, owner, ada } = await createOrganization(app, { ada: ['member'] });
  await app.sql(
    `INSERT INTO quota_limits (name, organization_id, most) VALUES ('api_keys', $1, 1)`,
    [id],
  );
  await createKey(app, owner);
  expect((await refusalToMake(ada)).message).toBe('An organization can have at most 1 API keys.');
});

describe("a machine's key", () => {
  test("has the client's roles, outlasts its maker, and ends with the client", async () => {
    const organization = await createOrganization(app, { ada: ['admin'] });
    const { owner, ada } = organization;
    const client = await createClient(organization);
    const key = await createKey(app, ada, ['read:members', 'read:audit'], {
      machineClientId: client.id,
    });
    await ada.api.request(`mutation { leaveOrganization }`);
    const { viewer, organization: seen } = await key.api.request(
      `{ viewer { id } organization { viewerPermissions } }`,
    );
    expect([viewer, seen.viewerPermissions]).toEqual([null, ['read:members']]);
    expect(await keysOf(owner)).toMatchObject([{ member: null, machineClient: { id: client.id } }]);

    await owner.api.request(`mutation ($id: ID!) { deleteMachineClient(id: $id) }`, {
      id: client.id,
    });
    expect((await key.api.attempt(MEMBERS)).status).toBe(401);
  });

  test("needs manage:clients, also from the machine itself, and a client of the organization's", async () => {
    const organization = await createOrganization(app, { ada: ['member'] });
    const client = await createClient(organization);
    const job = { api: await machine(app, client, { organization_id: organization.id }) };
    for (const refusal of [
      await refusalToMake(organization.ada, { machineClientId: client.id }),
      await refusalToMake(job),
    ]) {
      expect(refusal.requiredScopes).toEqual(['manage:clients']);
    }
    const { owner } = await createOrganization(app);
    expect((await refusalToMake(owner, { machineClientId: client.id })).code).toBe('NOT_FOUND');
  });
});

describe('an exchange', () => {
  test.each(['member', 'machine'])(
    "gives a token for a %s's key, which verifies offline and ends with the key",
    async (holder) => {
      const organization = await createOrganization(app);
      const { id, owner } = organization;
      const machineClientId =
        holder === 'machine' ? (await createClient(organization)).id : undefined;
      const key = await createKey(app, owner, ['read:members', 'read:projects'], {
        machineClientId,
      });
      const { access_token: token } = (await exchangeKey(app, key, { scope: 'read:members' })).body;
      expect(await verifyOrganizationToken(token, { issuer: app.config.issuerUrl })).toMatchObject({
        organizationId: id,
        subject: machineClientId ?? owner.id,
        scopes: ['read:members'],
      });
      expect(decodeJwt(token).act).toEqual({ sub: key.id, kind: 'key', name: 'Script' });
      await app.api(token).request(MEMBERS);

      await owner.api.request(REVOKE_KEY, { id: key.id });
      expect((await app.api(token).attempt(MEMBERS)).status).toBe(401);
      expect((await exchangeKey(app, key)).body.error).toBe('invalid_request');
    },
  );

  test('gains no scope, organization or API', async () => {
    const [{ owner }, other] = [await createOrganization(app), await createOrganization(app)];
    await app.import({
      organizations: [
        {
          id: other.id,
          slug: other.slug,
          name: other.name,
          members: [{ email: owner.email, roles: ['admin'] }],
        },
      ],
    });
    const key = await createKey(app, owner);
    const indicator = await registerApi(app);
    const errorOf = async (parameters) => (await exchangeKey(app, key, parameters)).body.error;
    expect(await errorOf({ scope: 'read:audit' })).toBe('invalid_scope');
    expect(await errorOf({ organization_id: other.id })).toBe('access_denied');
    expect(await errorOf({ resource: indicator })).toBe('invalid_target');
    expect(await errorOf({ resource: app.config.graphqlUrl })).toBe('invalid_target');
  });
});
