import { randomUUID } from 'node:crypto';
import { decodeJwt, decodeProtectedHeader, generateKeyPair, SignJWT } from 'jose';
import { Keyring } from '../../src/issuer/keys/keyring.ts';
import { addSigningKey } from '../../src/issuer/keys/signing-keys.ts';
import { inTransaction, SYSTEM } from '../../src/platform/context.ts';
import { sweep } from '../../src/platform/jobs/sweep.ts';
import { useApp } from '../support/app.ts';
import { Browser } from '../support/browser.ts';
import { unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createUser, DEMO_USER } from '../support/fixtures.ts';
import { BASE_SCOPE, beginSignIn, signIn, SPA, WEB } from '../support/oauth.ts';
import { importClient } from './grants.ts';

const app = useApp();
const GOODBYE = 'http://localhost:3000/goodbye';
let client;

beforeAll(async () => {
  const uris = { redirectUris: [WEB.redirectUri], postLogoutRedirectUris: [GOODBYE] };
  client = await importClient(app, { type: 'web', ...uris });
});

const signedIn = (user = DEMO_USER, options = {}) => signIn(app, user, { client, ...options });
const isAlive = async (session) => (await session.refresh()).status === 200;
const hasSession = async ({ browser }) => 'leftFor' in (await beginSignIn(app, { browser })).page;

function signOut(id_token_hint, { browser = new Browser(app.url), method = 'GET', ...more } = {}) {
  const parameters = new URLSearchParams({
    id_token_hint,
    post_logout_redirect_uri: GOODBYE,
    state: 'a&b',
    ...more,
  });
  return method === 'GET'
    ? browser.open(`/oidc/session/end?${parameters}`)
    : browser.open('/oidc/session/end', { method, body: parameters });
}

/** The ID token with other claims, signed by the issuer's key unless one is given. */
async function resigned({ tokens }, claims, key = undefined) {
  const keyring = new Keyring(app.platform);
  await keyring.reload();
  return new SignJWT({ ...decodeJwt(tokens.id_token), ...claims })
    .setProtectedHeader(decodeProtectedHeader(tokens.id_token))
    .sign(key ?? keyring.signingKey.privateKey);
}

async function expectSignedOut(page, session) {
  expect(page.leftFor?.href).toBe(`${GOODBYE}?state=a%26b`);
  expect([await isAlive(session), await hasSession(session)]).toEqual([false, false]);
}

test("a hint ends its browser's session with every sign-in, and no other browser's", async () => {
  const session = await signedIn();
  const { browser } = session;
  const sibling = await signIn(app, {}, { browser, client: SPA });
  const api = await sibling.account();
  const elsewhere = await signedIn();
  await expectSignedOut(await signOut(session.tokens.id_token, { browser }), session);
  expect((await api.attempt('{ viewer { id } }')).status).toBe(401);
  expect([await isAlive(sibling), await isAlive(elsewhere)]).toEqual([false, true]);
});

test.each([
  ['with no cookie', ({ tokens }) => signOut(tokens.id_token)],
  ['by POST', ({ tokens }) => signOut(tokens.id_token, { method: 'POST' })],
  ['from a refresh', async (session) => signOut((await session.refresh()).body.id_token)],
  ['that has expired', async (session) => signOut(await resigned(session, { iat: 1, exp: 2 }))],
  ['twice', async ({ tokens }) => (await signOut(tokens.id_token)) && signOut(tokens.id_token)],
])('a hint signs out %s', async (_name, act) => {
  const session = await signedIn();
  await expectSignedOut(await act(session), session);
});

test('a hint does not end the session of the browser that presents it', async () => {
  const [ours, theirs] = [await signedIn(), await signedIn()];
  const options = { browser: theirs.browser, post_logout_redirect_uri: '' };
  expect((await signOut(ours.tokens.id_token, options)).title).toBe('You are still signed in');
  expect([await isAlive(ours), await isAlive(theirs)]).toEqual([false, true]);
});

test('a hint spares another user who has taken the browser over', async () => {
  const user = await createUser(app);
  const old = await signedIn(user);
  await app.import({ users: [{ email: user.email, name: 'Reset', password: unique('password') }] });
  const next = await signedIn(DEMO_USER, { browser: old.browser });
  expect(decodeJwt(next.tokens.id_token).sid).toBe(decodeJwt(old.tokens.id_token).sid);
  await signOut(old.tokens.id_token);
  expect([await isAlive(next), await hasSession(next)]).toEqual([true, true]);
});

test.each([
  [
    'a foreign signature',
    async (session) =>
      signOut(await resigned(session, {}, (await generateKeyPair('ES256')).privateKey)),
    'could not validate',
  ],
  [
    'no signature',
    ({ tokens }) =>
      signOut(`${btoa('{"alg":"none"}').replace(/=/g, '')}.${tokens.id_token.split('.')[1]}.`),
    'could not validate',
  ],
  [
    'another issuer',
    async (session) => signOut(await resigned(session, { iss: 'https://example.com' })),
    'could not validate',
  ],
  [
    'another client',
    ({ tokens }) => signOut(tokens.id_token, { client_id: SPA.id }),
    'does not match',
  ],
  [
    'an unregistered address',
    ({ tokens }) => signOut(tokens.id_token, { post_logout_redirect_uri: 'https://example.com/' }),
    'not registered',
  ],
])('a hint with %s ends nothing, and the page offers to sign out', async (_name, act, reason) => {
  const session = await signedIn();
  const page = await act(session);
  expect([page.status, page.leftFor]).toEqual([400, undefined]);
  expect(page.html).toContain(reason);
  expect(page.dom.querySelector('.links a').text).toBe('Sign out');
  expect(await isAlive(session)).toBe(true);
});

test('a hint that names no session gets the prompt', async () => {
  const session = await signedIn();
  const prompt = await signOut(await resigned(session, { sid: undefined }), {
    browser: session.browser,
  });
  expect([prompt.title, await isAlive(session)]).toEqual(['Sign out?', true]);
  await expectSignedOut(await prompt.submit(), session);
});

test('Cancel on the prompt ends nothing', async () => {
  const session = await signedIn();
  for (const query of ['', `?client_id=${client.id}&post_logout_redirect_uri=${GOODBYE}`]) {
    const prompt = await session.browser.open(`/oidc/session/end${query}`);
    expect((await prompt.follow('Cancel')).title).toBe('You are still signed in');
    expect([await isAlive(session), await hasSession(session)]).toEqual([true, true]);
  }
});

test('a second click on the prompt still returns to the app', async () => {
  const session = await signedIn();
  const prompt = await signOut('', { browser: session.browser, client_id: client.id });
  await prompt.submit();
  // oidc-provider's page, which a script would submit.
  await expectSignedOut(await (await prompt.submit()).submit(), session);
});

test('the prompt of an older tab asks again', async () => {
  const session = await signedIn();
  const open = () => signOut('', { browser: session.browser, client_id: client.id });
  const [older] = [await open(), await open()];
  const again = await older.submit();
  expect([again.title, await isAlive(session)]).toEqual(['Sign out?', true]);
  await expectSignedOut(await again.submit(), session);
});

test('a user in 200 organizations signs out with their whole ID token', async () => {
  const user = await createUser(app);
  const members = [{ email: user.email, roles: ['owner'] }];
  const organizations = Array.from({ length: 200 }, () => ({
    id: randomUUID(),
    slug: unique(),
    name: 'One of many',
    members,
  }));
  await app.import({ organizations });
  for (const method of ['GET', 'POST']) {
    const session = await signedIn(user, {
      scope: `${BASE_SCOPE} urn:logto:scope:organization_roles`,
    });
    expect(session.tokens.id_token.length).toBeGreaterThan(17_000);
    await expectSignedOut(await signOut(session.tokens.id_token, { method }), session);
  }
});

test('only the URL of a request to sign in or out may be that long', async () => {
  const long = 'x'.repeat(17_000);
  const answers = await Promise.all([
    fetch(`${app.url}/oidc/jwks?${long}`),
    fetch(`${app.url}/graphql?${long}`),
    fetch(`${app.url}/oidc/session/end`, { headers: { accept: long } }),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([431, 431, 431]);
});

test('a hint outlasts the key that signed it, at sign-in and at sign-out', async () => {
  const session = await signedIn();
  const { id_token } = session.tokens;
  await inTransaction(app.platform, { author: SYSTEM }, (ctx) => addSigningKey(ctx, 0));
  await app.sql(`UPDATE signing_keys SET signs_from = signs_from - interval '3 days'`);
  await sweep(app.platform);
  expect(await app.sql('SELECT FROM signing_keys')).toHaveLength(1);
  await eventually(async () => {
    const published = await (await fetch(`${app.url}/oidc/jwks`)).text();
    expect(published).not.toContain(decodeProtectedHeader(id_token).kid);
  });

  const parameters = { prompt: 'none', id_token_hint: id_token };
  const { page } = await beginSignIn(app, { client, browser: session.browser, parameters });
  expect(page.leftFor.searchParams.has('code')).toBe(true);
  await expectSignedOut(await signOut(id_token), session);
});
