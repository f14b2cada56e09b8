import { randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import { useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { addTo, importClient, machineGrant, operatorApi } from './grants.ts';
import { NOT_IN_ORGANIZATION, ORGANIZATION, userGrants } from './grants.ts';

const app = useApp();
const FORBIDDEN = { code: 'FORBIDDEN' };
const MANAGE = '{ organization { machineClients { totalCount } } }';
let a, b, other, operator;

beforeAll(async () => {
  [a, b, other] = await Promise.all([1, 2, 3].map(() => createOrganization(app)));
  operator = await operatorApi(app);
});

const apiIn = ({ id }, token) => app.api(token.access_token, { 'organization-id': id });

async function reachOf(token) {
  const query = '{ organizations { nodes { id } } }';
  const { organizations } = await app.api(token.access_token).request(query);
  return organizations.nodes.map(({ id }) => id).sort();
}

const importOrganizations = (count, entries) =>
  app.import({
    organizations: Array.from({ length: count }, () => ({
      slug: unique('org'),
      name: 'One of many',
      members: [{ email: a.owner.email, roles: ['owner'] }],
      ...entries,
    })),
  });

describe('a client that is admin of A and member of B', () => {
  let client, token;

  beforeEach(async () => {
    client = await importClient(app);
    await addTo(app, a, { clients: [{ id: client.id, roles: ['admin'] }] });
    await addTo(app, b, { clients: [{ id: client.id, roles: ['member'] }] });
    token = await machineGrant(app, client);
  });

  test('gets one token that names and lists just those two', async () => {
    const ids = [a.id, b.id].sort();
    expect(decodeJwt(token.access_token)).toMatchObject({
      sub: client.id,
      aud: app.config.graphqlUrl,
      org_uids: ids,
      global: false,
    });
    expect(await reachOf(token)).toEqual(ids);
  });

  test('picks one of them by the header, and no other', async () => {
    expect(await apiIn(b, token).request(ORGANIZATION)).toEqual({ organization: { id: b.id } });
    for (const api of [
      app.api(token.access_token),
      apiIn(other, token),
      apiIn({ id: 'x' }, token),
    ]) {
      expect((await api.refusal(ORGANIZATION)).message).toMatch(/Organization-Id header/);
    }
  });

  test('cannot use in B what it holds in A', async () => {
    await apiIn(a, token).request(MANAGE);
    expect((await apiIn(b, token).refusal(MANAGE)).message).toMatch(/^Missing permission/);
  });

  test('is held to the scope that it asked for', async () => {
    const narrow = await machineGrant(app, client, { scope: 'read:members unknown' });
    expect(narrow.scope).toBe('read:members');
    expect((await apiIn(a, narrow).refusal(MANAGE)).message).toMatch(/manage:clients/);
  });

  test('loses A on the next request after it is unlinked, and keeps B', async () => {
    await apiIn(a, token).request(ORGANIZATION);
    await operator.request(
      `mutation { unlinkOAuthClient(clientId: "${client.id}", organizationId: "${a.id}") }`,
    );
    expect(await apiIn(a, token).refusal(ORGANIZATION)).toMatchObject(FORBIDDEN);
    expect(await reachOf(token)).toEqual([b.id]);
  });

  test('needs a new token for an organization that it is linked to later', async () => {
    await addTo(app, other, { clients: [{ id: client.id, roles: ['member'] }] });
    expect(await apiIn(other, token).refusal(ORGANIZATION)).toMatchObject(FORBIDDEN);
    expect(await reachOf(token)).not.toContain(other.id);
    expect(await reachOf(await machineGrant(app, client))).toContain(other.id);
  });
});

describe('a global client', () => {
  let client, token;

  beforeEach(async () => {
    client = await importClient(app, { globalRoles: ['member'] });
    token = await machineGrant(app, client);
  });

  test('holds its global roles in every organization that exists', async () => {
    expect(decodeJwt(token.access_token).global).toBe(true);
    expect(await reachOf(token)).toEqual(expect.arrayContaining([a.id, b.id, other.id]));
    await apiIn(other, token).request(ORGANIZATION);
    expect((await apiIn(other, token).refusal(MANAGE)).message).toMatch(/^Missing permission/);
    expect(await apiIn({ id: randomUUID() }, token).refusal(ORGANIZATION)).toMatchObject(FORBIDDEN);
  });

  test('loses all of it on the next request after it stops being global', async () => {
    const forA = () => machineGrant(app, client, { organization_id: a.id });
    const apis = [apiIn(a, token), app.api((await forA()).access_token)];
    for (const api of apis) await api.request(ORGANIZATION);
    await operator.request(
      `mutation { updateOAuthClient(id: "${client.id}", input: { isGlobal: false }) { id } }`,
    );
    for (const api of apis) expect(await api.refusal(ORGANIZATION)).toMatchObject(FORBIDDEN);
    expect(await reachOf(token)).toEqual([]);
    await expect(forA()).rejects.toMatchObject(NOT_IN_ORGANIZATION);
  });
});

test('a client in over 100 organizations is told to name one', async () => {
  const client = await importClient(app);
  const clients = [{ id: client.id, roles: ['member'] }];
  await importOrganizations(100, { clients });
  const token = await machineGrant(app, client);
  expect(decodeJwt(token.access_token).org_uids).toHaveLength(100);

  await addTo(app, a, { clients });
  await expect(machineGrant(app, client)).rejects.toMatchObject({
    error: 'invalid_request',
    error_description: expect.stringContaining('pass organization_id'),
  });
  expect((await machineGrant(app, client, { organization_id: a.id })).scope).toMatch(/read:logs/);
});

test('an organization token is the same size for a user in 2 and in 500 organizations', async () => {
  const user = await createUser(app);
  const members = [{ email: user.email, roles: ['owner'] }];
  for (const organization of [a, b]) await addTo(app, organization, { members });
  const { refresh } = await userGrants(app, user);
  const few = await refresh({ organization_id: a.id });
  await importOrganizations(498, { members });
  const many = await refresh({ organization_id: a.id });
  expect([few, many].map((tokens) => tokens.claims().organizations.length)).toEqual([2, 500]);
  expect(many.access_token).toHaveLength(few.access_token.length);
});
