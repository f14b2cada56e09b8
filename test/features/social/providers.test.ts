import { randomInt, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { jest } from '@jest/globals';
import { exportJWK, generateKeyPair } from 'jose';
import Provider from 'oidc-provider';
import { newAddress } from '../../support/account-flows.ts';
import { useApp } from '../../support/app.ts';
import { Browser } from '../../support/browser.ts';
import { unique } from '../../support/database.ts';
import { beginSignIn } from '../../support/oauth.ts';
import { newPerson, NOT_PROVED, refusalOf, setOut, unavailable, viewerOf } from './operations.ts';
import { authorize, CLIENT, microsoftIssuer, useStandIns } from './stand-ins.ts';

useStandIns();

const server = createServer();
const issuer = () => `http://127.0.0.1:${server.address().port}`;
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => new Promise((resolve) => server.close(resolve).closeAllConnections()));

const clientSettings = ['GOOGLE', 'GITHUB', 'MICROSOFT', 'OIDC'].flatMap((name) => [
  [`SOCIAL_${name}_CLIENT_ID`, CLIENT.id],
  [`SOCIAL_${name}_CLIENT_SECRET`, CLIENT.secret],
]);
const app = useApp(() => ({
  env: { ...Object.fromEntries(clientSettings), SOCIAL_OIDC_ISSUER: issuer() },
}));

async function attempt(vendor, person, changeCallback = undefined) {
  const { page, redeem } = await setOut(app, vendor);
  const callback = authorize(vendor, page.leftFor, person);
  changeCallback?.(callback.searchParams);
  return { page: await page.browser.open(callback), redeem };
}

async function signInAs(...trip) {
  const { page, redeem } = await attempt(...trip);
  return viewerOf(await redeem(page));
}

/** Whether the person, given the address of an existing account, gets into it. */
async function joins(vendor, personWith) {
  const email = newAddress();
  await app.import({ users: [{ email, name: 'Owner', emailVerified: true }] });
  const { page, redeem } = await attempt(vendor, personWith(email));
  if (NOT_PROVED.test(page.problem)) return false;
  expect(await viewerOf(await redeem(page))).toMatchObject({ email, name: 'Owner' });
  return true;
}

test('the sign-in page has a button for each provider', async () => {
  const { page } = await beginSignIn(app);
  expect(page.dom.querySelectorAll('a[href*="social:"]').map(({ text }) => text)).toEqual(
    ['Google', 'GitHub', 'Microsoft', '127.0.0.1'].map((name) => `Continue with ${name}`),
  );
});

test('oidc-provider accepts the secret, PKCE and redirect URI, and gives the address in userinfo', async () => {
  const person = newPerson();
  const { privateKey } = await generateKeyPair('RS256', { extractable: true });
  // It warns that its storage and its pages are not for production.
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  const provider = new Provider(issuer(), {
    clients: [
      {
        client_id: CLIENT.id,
        client_secret: CLIENT.secret,
        redirect_uris: [`${app.url}/social/oidc/callback`],
      },
    ],
    clientAuthMethods: ['client_secret_basic'],
    pkce: { required: () => true },
    claims: { email: ['email', 'email_verified'], profile: ['name'] },
    findAccount: (_ctx, accountId) => ({ accountId, claims: () => person }),
    jwks: { keys: [await exportJWK(privateKey)] },
    ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
  });
  warn.mockRestore();
  const paths = [];
  server.on('request', provider.callback()).on('request', ({ url }) => paths.push(url));

  const { page, redeem } = await setOut(app, 'oidc');
  const login = await new Browser(issuer()).open(page.leftFor);
  const consent = await login.submit({ login: person.sub, password: 'any' });
  const { leftFor: callback } = await consent.submit();
  expect(await viewerOf(await redeem(await page.browser.open(callback)))).toMatchObject({
    name: person.name,
    email: person.email,
    emailVerified: true,
  });
  expect(paths).toContain('/me');
});

describe('Google', () => {
  test('signs a user up, and in again', async () => {
    const person = newPerson();
    const user = await signInAs('google', person);
    expect(user).toMatchObject({ emailVerified: true, identities: [{ provider: 'google' }] });
    expect(await signInAs('google', person)).toEqual(user);
  });

  test.each([true, false])('proves an address by email_verified: %s', async (email_verified) => {
    const personWith = (email) => newPerson({ email, email_verified });
    expect(await joins('google', personWith)).toBe(email_verified);
  });
});

describe('Microsoft', () => {
  const employee = (claims = {}) =>
    newPerson({ tid: randomUUID(), email_verified: undefined, ...claims });

  test('takes a subject in another tenant for someone else', async () => {
    const person = employee();
    const { id } = await signInAs('microsoft', person);
    expect((await signInAs('microsoft', person)).id).toBe(id);
    expect((await signInAs('microsoft', employee({ sub: person.sub }))).id).not.toBe(id);
  });

  test("refuses an issuer that is not that of the token's tenant", async () => {
    const person = employee({ iss: microsoftIssuer(randomUUID()) });
    expect(await refusalOf(app, () => attempt('microsoft', person))).toEqual(unavailable(/"iss"/));
  });

  test.each([
    [{ xms_edov: true }, true],
    [{ xms_edov: '1' }, true],
    [{ xms_edov: false }, false],
    [{ xms_edov: '0' }, false],
    [{ email_verified: true }, false],
  ])('proves an address by xms_edov alone: %j', async (claims, proves) => {
    expect(await joins('microsoft', (email) => employee({ email, ...claims }))).toBe(proves);
  });

  test("does not take the ID token's proof for an address from userinfo", async () => {
    const personWith = (email) =>
      employee({ email: undefined, xms_edov: true, userinfo: { email } });
    expect(await joins('microsoft', personWith)).toBe(false);
  });
});

describe('GitHub', () => {
  const address = (email, more = {}) => ({ email, primary: true, verified: true, ...more });
  const developer = (fields = {}) => ({
    id: randomInt(2 ** 40),
    login: unique('login'),
    name: null,
    email: null,
    emails: [address(newAddress(), { primary: false }), address(newAddress())],
    ...fields,
  });

  test('gives the primary address even if it is private, and the login for want of a name', async () => {
    const person = developer();
    expect(await signInAs('github', person)).toMatchObject({
      name: person.login,
      email: person.emails[1].email,
      emailVerified: true,
      identities: [{ provider: 'github' }],
    });
  });

  test('knows a user by the id, not by the login', async () => {
    const person = developer();
    const { id } = await signInAs('github', person);
    expect((await signInAs('github', developer({ id: person.id }))).id).toBe(id);
    expect((await signInAs('github', developer({ login: person.login }))).id).not.toBe(id);
  });

  test.each([true, false])('proves an address only if it is verified: %s', async (verified) => {
    const personWith = (email) => developer({ email, emails: [address(email, { verified })] });
    expect(await joins('github', personWith)).toBe(verified);
  });

  test('may leave `iss` out of its answer', async () => {
    await signInAs('github', developer(), (answer) => answer.delete('iss'));
  });

  test.each([
    ['an error with status 200', {}, { code: 'unknown' }, /bad_verification_code/],
    ['another `iss`', {}, { iss: 'https://accounts.google.com' }, /"iss"/],
    ['no list of addresses', { emails: undefined }, {}, /emails answered 404/],
    ['a user without an id', { id: undefined }, {}, /expected number/],
  ])('creates nothing after %s, and the log names it', async (_what, fields, changes, reason) => {
    const change = (answer) => Object.entries(changes).forEach((pair) => answer.set(...pair));
    const refusal = await refusalOf(app, () => attempt('github', developer(fields), change));
    expect(refusal).toEqual(unavailable(reason));
  });
});

test("one provider's answer is refused at another's callback", async () => {
  const { page } = await setOut(app, 'google');
  const callback = authorize('google', page.leftFor, newPerson());
  callback.pathname = '/social/microsoft/callback';
  const refusal = await refusalOf(app, async () => ({ page: await page.browser.open(callback) }));
  expect(refusal).toEqual({ status: 400, problem: expect.stringContaining('another attempt') });
});

test.each([
  ['google', 'select_account'],
  ['github', 'select_account'],
  ['microsoft', 'login'],
])('prompt=login reaches %s as a value that it knows', async (vendor, prompt) => {
  const { page } = await setOut(app, vendor, { parameters: { prompt: 'login' } });
  expect(page.leftFor.searchParams.get('prompt')).toBe(prompt);
});
