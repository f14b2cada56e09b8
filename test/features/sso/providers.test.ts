import { decodeJwt } from 'jose';
import * as features from '../../../src/features/index.ts';
import { unique } from '../../support/database.ts';
import { useMockProvider } from '../../support/mock-provider.ts';
import { beginSignIn } from '../../support/oauth.ts';
import { createRole, setRoles } from '../../support/team-operations.ts';
import { eventsOf } from '../domains/operations.ts';
import { SECRET, useOidcWorld, viewerOf } from './oidc-world.ts';
import {
  causeOn,
  CREATE_CONNECTION,
  createConnection,
  DELETE_CONNECTION,
  readConnection,
  UPDATE_CONNECTION,
} from './operations.ts';

// What hosted OpenID providers are said to do, acted by oauth2-mock-server.

const DISCOVERY = '/.well-known/openid-configuration';
const { app, provider, settings, createCustomer, createEmployee, attempt, signOn, link } =
  useOidcWorld();
const realm = useMockProvider('/realm/');

let acme;
beforeAll(async () => (acme = await createCustomer()));

const send =
  (body, status = 200) =>
  (response) =>
    response.writeHead(status, { 'content-type': 'application/json' }).end(body);
const json = (body) => send(JSON.stringify(body));
const update = async ({ owner, connection }, input) =>
  (await owner.api.request(UPDATE_CONNECTION, { id: connection.id, input })).updateSsoConnection;
const causeFor = async (customer, person) => causeOn((await attempt(customer, person)).page);

describe('holds no lock while a new issuer thinks, and notices', () => {
  /** Makes the change between the request for the discovery document and its answer. */
  async function duringDiscovery(change) {
    const metadata = await (await fetch(realm.url + DISCOVERY.slice(1))).json();
    realm.faults[DISCOVERY] = (response) => void change().finally(() => json(metadata)(response));
    return { issuer: realm.url, clientSecret: SECRET };
  }

  test('that the connection was deleted', async () => {
    const { owner, connection } = await createCustomer();
    const { id } = connection;
    const input = await duringDiscovery(() => owner.api.request(DELETE_CONNECTION, { id }));
    expect((await owner.api.refusal(UPDATE_CONNECTION, { id, input })).code).toBe('NOT_FOUND');
  });

  test('that the caller no longer has every permission', async () => {
    const { id, owner, admin, roleIds } = await createCustomer({ admin: ['owner'] });
    const roleId = await createRole(owner.api, ['manage:security']);
    const issuer = await duringDiscovery(() => setRoles(owner.api, admin, [roleId]));
    const input = { ...settings(), ...issuer, roleIds: [roleIds.member] };
    expect((await admin.api.refusal(CREATE_CONNECTION, { input })).code).toBe('FORBIDDEN');
    expect(await eventsOf(app, { id }, 'sso_connection.created')).toHaveLength(1);
  });
});

describe('a client whose method is fixed, while discovery lists both,', () => {
  test.each([
    ['basic', 401, 'invalid_client'],
    ['basic', 400, 'invalid_request'],
    ['post', 401, 'invalid_client'],
  ])('signs in by %s, where the other gets %i %s', async (method, status, error) => {
    await provider.fixClient({ method, secret: SECRET, status, error });
    const person = acme.person();
    expect((await viewerOf(await signOn(acme, person))).email).toBe(person.email);
  });

  test.each(['basic', 'post'])('to %s is told of a wrong secret', async (method) => {
    await provider.fixClient({ method, secret: 'another', status: 400, error: 'invalid_request' });
    expect(await causeFor(acme, acme.person())).toMatch(/^check the client id and the secret/);
  });
});

describe('the claims', () => {
  test.each(['upn', 'preferred_username'])('may have the address only in %s', async (claim) => {
    const email = acme.domain.address();
    const names = { name: undefined, given_name: 'Ada', family_name: 'Lovelace' };
    const person = acme.person({ email: undefined, [claim]: email, ...names });
    expect(await viewerOf(await signOn(acme, person))).toMatchObject({
      email,
      name: 'Ada Lovelace',
    });
  });

  test.each(['the ID token', 'userinfo'])(
    'count no user name beside an email in %s',
    async (where) => {
      const [email, upn] = ['pat@elsewhere.test', acme.domain.address()];
      const person = acme.person({
        email: where === 'userinfo' ? undefined : email,
        upn,
        preferred_username: upn,
      });
      provider.faults['/userinfo'] = json({ sub: person.sub, email });
      expect(await causeFor(acme, person)).toBe('elsewhere.test is not a verified domain');
    },
  );

  test("let in Okta's user, whose address only userinfo calls unverified", async () => {
    const person = acme.person();
    provider.faults['/userinfo'] = json({ ...person, email_verified: false });
    expect((await viewerOf(await signOn(acme, person))).email).toBe(person.email);
  });
});

describe('acceptsUnverifiedEmail', () => {
  test('is named by the refusal, and lets in the verified domains alone', async () => {
    const customer = await createCustomer();
    const person = customer.person({ email_verified: false });
    expect(customer.connection).toMatchObject({
      acceptsUnverifiedEmail: false,
      providerEnforcesMfa: false,
    });
    expect(await causeFor(customer, person)).toMatch(/set acceptsUnverifiedEmail$/);

    await update(customer, { acceptsUnverifiedEmail: true });
    expect((await viewerOf(await signOn(customer, person))).email).toBe(person.email);
    const outsider = customer.person({ email: 'pat@elsewhere.test', email_verified: false });
    expect(await causeFor(customer, outsider)).toBe('elsewhere.test is not a verified domain');
    expect((await eventsOf(app, customer, 'sso_connection.updated')).at(-1).changes).toEqual({
      issuer: provider.url,
      acceptsUnverifiedEmail: true,
    });
  });
});

describe('providerEnforcesMfa', () => {
  let customer;
  beforeEach(async () => {
    const created = await createCustomer();
    const connection = await createConnection(created, {
      ...settings(),
      providerEnforcesMfa: true,
    });
    customer = { ...created, connection };
  });

  test('is audited, and counts only in a confined sign-in', async () => {
    expect((await eventsOf(app, customer, 'sso_connection.created')).at(-1).changes).toMatchObject({
      acceptsUnverifiedEmail: false,
      providerEnforcesMfa: true,
    });
    const user = await createEmployee(customer);
    const amrOf = ({ tokens }) => decodeJwt(tokens.id_token).amr;
    expect(amrOf(await link(customer, user))).toEqual(['pwd', 'fed']);
    expect(amrOf(await signOn(customer, user.person))).toEqual(['fed', 'mfa']);
  });

  test('ends the sign-ins and sessions that relied on it, when it is turned off', async () => {
    const user = await createEmployee(customer);
    const [linked, confined] = [await link(customer, user), await signOn(customer, user.person)];
    const elsewhere = await signOn(acme, acme.person({ amr: ['mfa'] }));

    expect((await update(customer, { providerEnforcesMfa: false })).lastSignInAt).not.toBeNull();
    expect((await confined.refresh()).body.error).toBe('invalid_grant');
    expect((await beginSignIn(app, { browser: confined.browser })).page.title).toBe('Sign in');
    await linked.organization(customer.id);
    await elsewhere.organization(acme.id);
  });

  if ('mfa' in features) {
    test("meets the organization's requirement", async () => {
      await app.sql('INSERT INTO mfa_requirements VALUES ($1)', [customer.id]);
      const session = await signOn(customer, customer.person());
      expect((await session.refresh({ organization_id: customer.id })).body.error).toBeUndefined();
    });
  }
});

describe('an issuer', () => {
  const refusalOf = (issuer) =>
    acme.owner.api.refusal(CREATE_CONNECTION, { input: { ...settings(), issuer, roleIds: [] } });

  test.each([
    ['with a slash too many', () => `${provider.url}/`, () => provider.url],
    ['with a slash too few', () => realm.url.slice(0, -1), () => realm.url],
  ])('%s is stored as the provider names it', async (_, typed, named) => {
    const connection = await createConnection(acme, { ...settings(), issuer: typed() });
    expect(connection.issuer).toBe(named());
  });

  test('that is typed again with the other slash keeps its secret and its users', async () => {
    const session = await signOn(acme, acme.person());
    expect(await update(acme, { issuer: `${provider.url}/` })).toMatchObject({
      issuer: provider.url,
      lastSignInAt: expect.any(String),
    });
    await session.organization(acme.id);
  });

  test('that was stored with the wrong slash can be mended, and keeps its users', async () => {
    const customer = await createCustomer();
    const session = await signOn(customer, customer.person());
    await app.sql(`UPDATE sso_connections SET issuer = issuer || '/' WHERE id = $1`, [
      customer.connection.id,
    ]);
    expect((await update(customer, { issuer: provider.url })).issuer).toBe(provider.url);
    await session.organization(customer.id);
  });

  test('is not asked by an update that leaves it alone', async () => {
    const customer = await createCustomer();
    await signOn(customer, customer.person());
    await update(customer, { isRequired: true });
    provider.faults[DISCOVERY] = send('', 503);
    const input = { issuer: provider.url, clientId: unique(), isRequired: false };
    expect((await update(customer, input)).isRequired).toBe(false);
  });

  test.each([
    ['has no discovery', send('', 404), /which answers 404/],
    [
      'names another',
      json({ issuer: 'https://idp.example' }),
      /names the issuer https:..idp.example/,
    ],
    ['answers with broken JSON', send('{"issuer": <'), /configuration: the answer is malformed\.$/],
    ['names no URL', json({ issuer: 'x' }), /configuration: the answer is malformed\.$/],
    [
      'does not speak HTTP',
      ({ socket }) => socket.end('hello\r\n'),
      /: the answer is malformed\.$/,
    ],
  ])('is refused if it %s', async (_, fault, cause) => {
    provider.faults[DISCOVERY] = fault;
    expect(await refusalOf(provider.url)).toMatchObject({
      code: 'BAD_USER_INPUT',
      field: 'issuer',
      message: expect.stringMatching(cause),
    });
  });

  test('is refused if it does not speak TLS', async () => {
    const { message } = await refusalOf(provider.url.replace('http:', 'https:'));
    expect(message).toMatch(/: the TLS handshake failed\.$/);
  });

  test("that never finishes is given up before the organization's other writes are", async () => {
    const asked = new Promise((resolve) => {
      provider.faults[DISCOVERY] = (response) =>
        resolve(response.writeHead(200, { 'content-type': 'application/json' }).write('{'));
    });
    const refusal = refusalOf(provider.url);
    await asked;
    await update(acme, { roleIds: [acme.roleIds.member] });
    expect(await refusal).toMatchObject({
      field: 'issuer',
      message: expect.stringMatching(/timed out/),
    });
  });
});

describe("an answer that cannot be parsed shows no parser's words:", () => {
  const idToken = (change) => () =>
    (provider.changeTokens = (tokens) =>
      (tokens.id_token = change(tokens.id_token.split('.')).join('.')));
  const keys = (change) => async () => {
    const [key] = (await (await fetch(`${provider.url}/jwks`)).json()).keys;
    provider.faults['/jwks'] = json({ keys: [{ ...key, ...change }] });
  };

  test.each([
    ['tokens', () => (provider.faults['/token'] = send('{"id_token": <'))],
    ['an ID token', idToken(([header, , signature]) => [header, 'e3s', signature])],
    ['a signature', idToken(([header, payload]) => [header, payload, '*'])],
    ['a key', keys({ n: undefined })],
  ])('%s', async (_, spoil) => {
    await spoil();
    const cause = await causeFor(acme, acme.person());
    expect(cause).toBe('the answer is malformed');
    expect((await readConnection(acme, acme.connection)).lastError).toBe(cause);
  });
});
