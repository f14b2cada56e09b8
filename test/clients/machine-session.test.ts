import { gql } from '@apollo/client';
import { jest } from '@jest/globals';
import { decodeJwt } from 'jose';
import { apiErrors, createApolloClient } from '../../client/src/apollo.ts';
import { createMachineSession, TokenRequestError } from '../../client/src/machine.ts';
import { useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { createOrganization, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { JOB } from '../support/oauth.ts';
import { useSite } from '../support/site.ts';
import {
  CREATE_ROLE,
  createClient,
  createSharedClient,
  DELETE_CLIENT,
  UPDATE_CLIENT,
} from '../support/team-operations.ts';
import { expiredToken } from './support.ts';

const app = useApp();
const brokenProxy = useSite(() => new Response('<h1>Bad gateway</h1>', { status: 502 }));
afterEach(() => jest.restoreAllMocks());

const sessionOf = ({ id, secret }, options = {}) =>
  createMachineSession({ url: app.url, clientId: id, clientSecret: secret, ...options });

/** Returns a function that counts the requests to a path from now on. */
function watchRequests() {
  const { mock } = jest.spyOn(globalThis, 'fetch');
  return (path) => mock.calls.filter(([url]) => url === app.url + path).length;
}

describe("a machine's tokens", () => {
  test('callers who ask at once share one request for each organization', async () => {
    const session = sessionOf(JOB);
    const requestsTo = watchRequests();
    const ids = Array(10).fill([ORG_1, ORG_2, undefined]).flat();
    const tokens = await Promise.all(ids.map((id) => session.getToken(id)));
    expect(tokens.map((token) => decodeJwt(token).organization_id)).toEqual(ids);
    expect(requestsTo('/oidc/token')).toBe(3);
  });

  test('a token is kept for most of its life, and renewed before it expires', async () => {
    const session = sessionOf(JOB);
    const start = Date.now();
    const clock = jest.spyOn(Date, 'now');
    function tokenAt(shareOfLife) {
      clock.mockReturnValue(start + shareOfLife * app.config.ACCESS_TOKEN_TTL * 1000);
      const token = session.getToken(ORG_1);
      // The server is in this process, and must see the real time.
      clock.mockReturnValue(start);
      return token;
    }
    const first = await tokenAt(0);
    expect(await tokenAt(0.75)).toBe(first);
    const renewed = await tokenAt(0.85);
    expect(renewed).not.toBe(first);
    expect(await tokenAt(1.1)).toBe(renewed);
  });

  test("dropping a token spares the other organizations' tokens", async () => {
    const { getToken, dropToken } = sessionOf(JOB);
    const [one, two] = [await getToken(ORG_1), await getToken(ORG_2)];
    dropToken(ORG_1);
    expect(await getToken(ORG_1)).not.toBe(one);
    expect(await getToken(ORG_2)).toBe(two);
  });

  test('a refusal reaches all who wait for it, and is not kept', async () => {
    const { id, slug, name } = await createOrganization(app);
    const client = await createSharedClient(app, []);
    const session = sessionOf(client);
    const outcomes = await Promise.allSettled([session.getToken(id), session.getToken(id)]);
    for (const { reason } of outcomes) {
      expect(reason).toBeInstanceOf(TokenRequestError);
      expect(reason).toMatchObject({ status: 403, error: 'access_denied' });
    }
    const clients = [{ id: client.id, roles: ['member'] }];
    await app.import({ organizations: [{ id, slug, name, clients }] });
    expect(decodeJwt(await session.getToken(id)).organization_id).toBe(id);
  });

  test("an answer that is not the issuer's is named by its status", () =>
    expect(sessionOf(JOB, { url: brokenProxy.url }).getToken()).rejects.toMatchObject({
      status: 502,
      message: expect.stringContaining('/oidc/token answered with status 502'),
    }));

  test('a secret may have any character', async () => {
    const client = { id: unique('job'), secret: 'a+b%20c:d&e=f/%zz"!' };
    await app.import({ clients: [{ ...client, name: 'Job', type: 'machine' }] });
    expect(decodeJwt(await sessionOf(client).getToken()).sub).toBe(client.id);
  });

  test('scopes and the resource are passed on', async () => {
    const limited = sessionOf(JOB, { url: `${app.url}/`, scopes: ['read:logs', 'read:members'] });
    const { scope } = decodeJwt(await limited.getToken(ORG_1));
    expect(scope.split(' ').toSorted()).toEqual(['read:logs', 'read:members']);
    const elsewhere = sessionOf(JOB, { resource: 'https://unregistered.example.com' });
    await expect(elsewhere.getToken(ORG_1)).rejects.toMatchObject({ error: 'invalid_target' });
  });

  test('settings that are missing, or would widen a token by mistake, are refused', async () => {
    expect(() => sessionOf(JOB, { url: undefined })).toThrow('PUBLIC_URL');
    expect(() => sessionOf(JOB, { url: 'localhost:4000' })).toThrow('PUBLIC_URL');
    expect(() => sessionOf({ id: JOB.id })).toThrow('"clientSecret"');
    expect(() => sessionOf(JOB, { scopes: [] })).toThrow('"scopes"');
    await expect(sessionOf(JOB).getToken('')).rejects.toThrow('organization id is empty');
  });
});

describe('the Apollo client', () => {
  const ask = (client) =>
    client.query({ query: gql('{ organization { id } }'), fetchPolicy: 'no-cache' });
  const createRole = (client, name, context = undefined) =>
    client.mutate({
      mutation: gql(CREATE_ROLE),
      variables: { input: { name, permissions: [] } },
      context,
    });

  async function connect(role, options = {}) {
    const organization = await createOrganization(app);
    const job = await createClient(organization.owner.api, [organization.roleIds[role]]);
    const session = sessionOf(job);
    const client = createApolloClient(session, { organizationId: organization.id, ...options });
    await ask(client);
    return { ...organization, job, client };
  }

  test('replaces a stale token, and runs the mutation once', async () => {
    const { owner, roleIds, job, client } = await connect('member');
    await owner.api.request(UPDATE_CLIENT, { id: job.id, input: { roleIds: [roleIds.admin] } });
    const requestsTo = watchRequests();
    const name = unique('role');
    const { data } = await createRole(client, name);
    expect(await app.sql('SELECT id FROM roles WHERE name = $1', [name])).toEqual([
      { id: data.createRole.id },
    ]);
    expect([requestsTo('/oidc/token'), requestsTo('/graphql')]).toEqual([1, 2]);
  });

  test('tries only once more if the new token is refused too', async () => {
    const token = await expiredToken(app);
    const session = { ...sessionOf(JOB), getToken: async () => token };
    const requestsTo = watchRequests();
    const error = await ask(createApolloClient(session)).catch((error) => error);
    expect(apiErrors(error)).toMatchObject([{ code: 'UNAUTHENTICATED' }]);
    expect(requestsTo('/graphql')).toBe(2);
  });

  test("tells of a machine's deletion, by the API's refusal", async () => {
    const ends = [];
    const { owner, job, client } = await connect('member', {
      onAccessEnded: (why) => ends.push(why),
    });
    await owner.api.request(DELETE_CLIENT, { id: job.id });
    await expect(ask(client)).rejects.toThrow('no longer have access');
    expect(ends).toEqual(['REMOVED']);
  });

  test('tells when the issuer refuses the organization', async () => {
    const ends = [];
    const options = { organizationId: crypto.randomUUID(), onAccessEnded: (why) => ends.push(why) };
    await expect(ask(createApolloClient(sessionOf(JOB), options))).rejects.toThrow('access_denied');
    expect(ends).toEqual(['REMOVED']);
  });

  test("keeps an operation's own headers", async () => {
    const { client } = await connect('admin');
    const context = { headers: { 'idempotency-key': unique('key') } };
    const first = await createRole(client, 'Auditor', context);
    expect(await createRole(client, 'Auditor', context)).toEqual(first);
  });
});
