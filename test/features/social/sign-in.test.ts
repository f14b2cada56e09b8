import { decodeJwt } from 'jose';
import { loadConfig } from '../../../src/config.ts';
import * as features from '../../../src/features/index.ts';
import {
  ageSignIns,
  askForReset,
  lastAttemptOf,
  newAddress,
  signInProblem,
  signUp,
  visit,
  WRONG_CREDENTIALS,
} from '../../support/account-flows.ts';
import { APP_SECRET, useApp } from '../../support/app.ts';
import { dumpDatabase, unique } from '../../support/database.ts';

import { createUser } from '../../support/fixtures.ts';
import { MailServer } from '../../support/mail.ts';
import { beginSignIn } from '../../support/oauth.ts';
import { useMockProvider } from '../../support/mock-provider.ts';
import { newPerson, NOT_PROVED, refusalOf, setOut, unavailable, viewerOf } from './operations.ts';

const UNLINK = `mutation ($id: ID!, $password: String) { unlinkIdentity(id: $id, password: $password) }`;
const DELETE = 'mutation { deleteAccount }';
const SECRET = 'the-secret-of-this-client';
const DISCOVERY = '/.well-known/openid-configuration';

const provider = useMockProvider();
const mail = new MailServer();
const app = useApp(async () => ({
  env: {
    SMTP_URL: (await mail.start()).url,
    LOG_LEVEL: 'debug',
    SOCIAL_OIDC_ISSUER: provider.url,
    SOCIAL_OIDC_CLIENT_ID: 'tenantry',
    SOCIAL_OIDC_CLIENT_SECRET: SECRET,
    SOCIAL_OIDC_NAME: 'Acme <ID>',
  },
}));
afterAll(() => mail.stop());

/** Stops where the provider is about to send the browser back. */
async function reachCallback(person, options = {}) {
  const { page, redeem } = await setOut(app, 'oidc', options);
  const callback = await provider.authorize(page.leftFor, person);
  const comeBack = async () => ({ page: await page.browser.open(callback), redeem });
  return { callback, comeBack };
}

const attempt = async (person, options = {}) => (await reachCallback(person, options)).comeBack();

async function signInAs(person, options = {}) {
  const { page, redeem } = await attempt(person, options);
  const session = await redeem(page);
  return { ...(await viewerOf(session)), session };
}

const countIdentities = async ({ id }) =>
  (await app.sql('SELECT FROM social_identities WHERE user_id = $1', [id])).length;

describe('an identity', () => {
  test('gets an account at its first sign-in, by the button that names the provider', async () => {
    const person = newPerson();
    const { page, redeem } = await beginSignIn(app);
    expect(page.html).not.toMatch(/Google|GitHub|Microsoft/);
    const { leftFor } = await page.follow('Continue with Acme <ID>');
    const callback = await provider.authorize(leftFor, person);
    expect(callback.origin + callback.pathname).toBe(`${app.url}/social/oidc/callback`);
    expect(await viewerOf(await redeem(await page.browser.open(callback)))).toMatchObject({
      name: person.name,
      email: person.email,
      emailVerified: true,
      identities: [{ provider: 'oidc', email: person.email }],
    });
  });

  test("is asked for with the typed address as login_hint, or else the app's", async () => {
    const { page } = await beginSignIn(app, { parameters: { login_hint: 'hinted@example.com' } });
    const hint = async () =>
      (await page.follow('Continue with Acme <ID>')).leftFor.searchParams.get('login_hint');
    expect(await hint()).toBe('hinted@example.com');
    await page.submit({ email: 'typed@example.com', password: 'wrong' });
    expect(await hint()).toBe('typed@example.com');
  });

  test('gives `amr: fed`, and no second factor, whatever the provider claims', async () => {
    const { session } = await signInAs(newPerson({ amr: ['pwd', 'mfa'] }));
    for (const token of [session.tokens.id_token, (await session.account()).token]) {
      expect(decodeJwt(token).amr).toEqual(['fed']);
    }
  });

  test("keeps its account when its address becomes another user's at the provider", async () => {
    const [person, other] = [newPerson(), await createUser(app)];
    const { id } = await signInAs(person);
    expect(await signInAs({ ...person, email: other.email })).toMatchObject({
      id,
      email: person.email,
      identities: [{ email: other.email }],
    });
    expect((await signInAs({ ...person, email: undefined })).id).toBe(id);
  });

  test('is not that of another subject with the same address', async () => {
    const { email } = await signInAs(newPerson());
    const namesake = newPerson({ email, email_verified: false });
    expect((await refusalOf(app, () => attempt(namesake))).problem).toMatch(NOT_PROVED);
  });

  test('is not that of another issuer with the same subject', async () => {
    const person = newPerson();
    const { id } = await signInAs(person);
    const sql = `UPDATE social_identities SET issuer = 'https://earlier.test' WHERE user_id = $1`;
    await app.sql(sql, [id]);
    expect((await signInAs({ ...person, email: newAddress() })).id).not.toBe(id);
  });

  test.each([undefined, 'no address', ['a@example.com']])(
    'gets no account with the address %j',
    async (email) => {
      expect(await refusalOf(app, () => attempt(newPerson({ email })))).toEqual({
        status: 400,
        problem: expect.stringContaining('did not give us an email address'),
      });
    },
  );

  test.each([
    ['one identity', (person) => person],
    ['two identities with one address', ({ email }) => newPerson({ email })],
  ])('first sign-ins at once make one account: %s', async (_who, twinOf) => {
    const person = newPerson();
    const trips = await Promise.all([person, twinOf(person)].map((it) => reachCallback(it)));
    // Holds both back until neither can have seen the other's account.
    const held = app.sql('BEGIN; LOCK users IN SHARE MODE; SELECT pg_sleep(0.5); COMMIT');
    const ends = await Promise.all(trips.map(({ comeBack }) => comeBack()));
    await held;
    const [first, second] = await Promise.all(
      ends.map(async ({ page, redeem }) => viewerOf(await redeem(page))),
    );
    expect(second).toEqual(first);
  });

  test.each([
    ['<img src=x> & "Bobby"; --', '<img src=x> & "Bobby"; --'],
    ['two\nlines\0', undefined],
    ['x'.repeat(101), undefined],
    [{ first: 'Pat' }, undefined],
  ])('has its name kept as text, or else taken from the address (%#)', async (name, kept) => {
    const person = newPerson({ name });
    expect((await signInAs(person)).name).toBe(kept ?? person.email.split('@')[0]);
  });

  test('does not let a suspended user in, whether it is known or new', async () => {
    const person = newPerson();
    const { id, email } = await signInAs(person);
    await app.sql('UPDATE users SET suspended_at = now() WHERE id = $1', [id]);
    for (const claims of [person, newPerson({ email })]) {
      const { page } = await attempt(claims);
      expect([page.status, page.dom.text]).toEqual([403, expect.stringContaining('is suspended')]);
    }
    expect(await countIdentities({ id })).toBe(1);
  });

  test("is in its user's personal data", async () => {
    const person = newPerson();
    const account = await (await signInAs(person)).session.account();
    const { exportPersonalData } = await account.request('mutation { exportPersonalData }');
    expect(exportPersonalData.identities).toMatchObject([
      { issuer: provider.url, subject: person.sub },
    ]);
  });
});

describe('an existing account', () => {
  test('is joined if the provider proves the address, keeps what it had, and is told', async () => {
    const user = await createUser(app);
    const joined = await signInAs(newPerson({ email: user.email.toUpperCase() }));
    expect(joined).toMatchObject({ id: user.id, name: user.name });
    expect(await signInProblem(app, user)).toBeUndefined();
    expect((await user.session.refresh()).status).toBe(200);
    const notice = await mail.about(user.email, 'Acme <ID> sign-in was added');
    expect(notice.html).not.toContain('<ID>');
  });

  test.each([false, 'false', undefined])('is not joined with email_verified %j', async (proof) => {
    const { email } = await createUser(app);
    const person = newPerson({ email, email_verified: proof });
    expect(await refusalOf(app, () => attempt(person))).toEqual({
      status: 409,
      problem: expect.stringMatching(NOT_PROVED),
    });
  });

  test('that is unverified first loses its password and its sign-ins', async () => {
    const stranger = await signUp(app);
    const account = await stranger.session.account();
    const { id } = await viewerOf(stranger.session);
    const owner = await signInAs(newPerson({ email: stranger.email }));
    expect(owner).toMatchObject({ id, emailVerified: true });
    expect(await signInProblem(app, stranger)).toBe(WRONG_CREDENTIALS);
    await mail.about(stranger.email, 'Your password was removed');
    expect((await account.refusal('{ viewer { id } }')).code).toBe('UNAUTHENTICATED');
    expect((await stranger.session.refresh()).body.error).toBe('invalid_grant');
    const { page } = await beginSignIn(app, { browser: stranger.session.browser });
    expect(page.title).toBe('Sign in');
  });

  test('that is unverified first loses its identities', async () => {
    const stranger = newPerson({ email_verified: false });
    const { id, email } = await signInAs(stranger);
    expect((await signInAs(newPerson({ email }))).id).toBe(id);
    expect((await attempt(stranger)).page.problem).toMatch(NOT_PROVED);
    expect(await lastAttemptOf(app, id)).toBe('social:oidc address_not_proved');
  });
});

// Either feature can be deleted alone.
if ('mfa' in features) {
  const { CHALLENGE, createEnrolledUser, enrol, factorsOf } = await import('../mfa/operations.ts');

  test('an unverified account first loses its factors', async () => {
    const { email } = await enrol(await signUp(app));
    const { session } = await signInAs(newPerson({ email }));
    expect(await factorsOf(await session.account())).toEqual([]);
  });

  test('an account asks for its second factor, when it is joined and after that', async () => {
    const { email, recoveryCodes } = await createEnrolledUser(app);
    const person = newPerson({ email, amr: ['mfa'] });
    for (const code of recoveryCodes.slice(0, 2)) {
      const { page, redeem } = await attempt(person);
      expect(page.title).toBe(CHALLENGE);
      const { tokens } = await redeem(await page.submit({ code }));
      expect(decodeJwt(tokens.id_token).amr).toEqual(['fed', 'otp', 'mfa']);
    }
  });
}

describe.each([
  [
    'a password reset',
    async (email) => {
      const { link } = await askForReset(app, mail, email);
      const page = await (await visit(app, link)).submit({ password: 'the password of the owner' });
      expect(page.title).toBe('Your password is set');
    },
  ],
  ['an import that names it', (email) => app.import({ users: [{ email, name: 'Owner' }] })],
])('at %s', (_event, handOver) => {
  test('the account of an unproved address loses its identity and its sign-ins', async () => {
    const stranger = newPerson({ email_verified: false });
    const { email, emailVerified, session } = await signInAs(stranger);
    expect(emailVerified).toBe(false);
    expect((await mail.next(email)).link).toContain('/verify-email');
    await handOver(email);
    expect((await session.refresh()).body.error).toBe('invalid_grant');
    await mail.about(email, 'Acme <ID> sign-in was removed');
    expect((await attempt(stranger)).page.problem).toMatch(NOT_PROVED);
  });

  test('a verified account keeps its identity', async () => {
    const person = newPerson();
    const { email, identities } = await signInAs(person);
    await handOver(email);
    expect((await signInAs(person)).identities).toEqual(identities);
  });
});

describe('unlinking', () => {
  const age = (user) => ageSignIns(app, user, 11 * 60);

  test('is refused for the last way to sign in', async () => {
    const user = await signInAs(newPerson());
    const refusal = await (await user.session.account()).refusal(UNLINK, user.identities[0]);
    expect(refusal).toMatchObject({
      code: 'CONFLICT',
      message: expect.stringContaining('last way'),
    });
    expect(await countIdentities(user)).toBe(1);
    const { viewer } = await (await user.session.account()).request('{ viewer { signInMethods } }');
    expect(viewer.signInMethods).toEqual(['social:oidc']);
  });

  test('two identities at once leaves one', async () => {
    const { email } = await signInAs(newPerson());
    const user = await signInAs(newPerson({ email }));
    const account = await user.session.account();
    const answers = await Promise.all(user.identities.map((it) => account.attempt(UNLINK, it)));
    const codes = answers.flatMap(({ errors = [] }) => errors.map((it) => it.extensions.code));
    expect(codes).toEqual(['CONFLICT']);
    expect(await countIdentities(user)).toBe(1);
  });

  test("does not find another user's identity", async () => {
    const { identities } = await signInAs(newPerson());
    const account = await (await createUser(app)).session.account();
    for (const id of [identities[0].id, 'no id']) {
      expect((await account.refusal(UNLINK, { id })).code).toBe('NOT_FOUND');
    }
  });

  test('needs the password after 10 minutes, and sends a notice', async () => {
    const { email, password } = await createUser(app);
    const user = await signInAs(newPerson({ email }));
    const [account, [{ id }]] = [await user.session.account(), user.identities];
    await age(user);
    expect((await account.refusal(UNLINK, { id })).code).toBe('REAUTHENTICATION_REQUIRED');
    expect(await account.request(UNLINK, { id, password })).toEqual({ unlinkIdentity: id });
    expect(await countIdentities(user)).toBe(0);
    await mail.about(email, 'Acme <ID> sign-in was removed');
  });

  test('an account without a password is deleted after a new sign-in at the provider', async () => {
    const person = newPerson();
    const user = await signInAs(person);
    await age(user);
    const stale = await user.session.account();
    expect((await stale.refusal(DELETE)).code).toBe('REAUTHENTICATION_REQUIRED');
    const again = { browser: user.session.browser, parameters: { prompt: 'login' } };
    const { session } = await signInAs(person, again);
    expect(await (await session.account()).request(DELETE)).toEqual({ deleteAccount: user.id });
    expect(await countIdentities(user)).toBe(0);
  });
});

describe('setting out', () => {
  test.each([
    [{}, null],
    [{ prompt: 'login' }, 'login'],
    [{ max_age: '60' }, 'login'],
  ])('with %j sends the provider prompt=%s', async (parameters, prompt) => {
    const { page } = await setOut(app, 'oidc', { parameters });
    expect(page.leftFor.searchParams.get('prompt')).toBe(prompt);
  });

  test('for a native app asks the provider for a credential, or asks the user to confirm', async () => {
    const client = { id: unique('native'), redirectUri: 'http://127.0.0.1:5199/callback' };
    const registered = { id: client.id, name: 'App', redirectUris: [client.redirectUri] };
    await app.import({ clients: [{ ...registered, type: 'native' }] });
    const { page } = await setOut(app, 'oidc', { client });
    expect(page.leftFor.searchParams.get('prompt')).toBe('login');
    const { browser } = (await createUser(app)).session;
    expect((await setOut(app, 'oidc', { client, browser })).page.html).toContain('Continue as');
  });

  test('from a browser that is signed in asks for a credential, and refuses an old one', async () => {
    const { email, session } = await createUser(app);
    const options = { browser: session.browser, parameters: { prompt: 'select_account' } };
    async function comeBackWith(age) {
      const { page } = await beginSignIn(app, options);
      const { leftFor } = await page.follow('Continue with Acme <ID>');
      expect(Object.fromEntries(leftFor.searchParams)).toMatchObject({
        prompt: 'login',
        max_age: '600',
      });
      const person = newPerson({ email, auth_time: Math.floor(Date.now() / 1000) - age });
      return { page: await page.browser.open(await provider.authorize(leftFor, person)) };
    }
    expect(await refusalOf(app, () => comeBackWith(601))).toEqual(unavailable(/auth_time/));
    expect((await comeBackWith(5)).page.leftFor.searchParams.has('code')).toBe(true);
  });

  test.each(['unknown', 'google'])(
    'for a provider that is not set up shows the normal page: %s',
    async (name) => {
      const { page } = await setOut(app, name);
      expect([page.status, page.title]).toEqual([200, 'Sign in']);
      const signingUp = await setOut(app, name, { parameters: { first_screen: 'register' } });
      expect(signingUp.page.title).toBe('Create your account');
    },
  );
});

describe('a provider of its own kind', () => {
  const json = (body) => (response) =>
    response.setHeader('content-type', 'application/json').end(JSON.stringify(body));

  test.each(['basic', 'post'])('may fix the client to %s, and list both', async (method) => {
    await provider.fixClient({ method, secret: SECRET, status: 401, error: 'invalid_client' });
    const person = newPerson();
    expect((await signInAs(person)).email).toBe(person.email);
  });

  test('may give the name in parts', async () => {
    const person = newPerson({ name: undefined, given_name: 'Ada', family_name: 'Lovelace' });
    expect((await signInAs(person)).name).toBe('Ada Lovelace');
  });

  test.each(['upn', 'preferred_username'])('gives no address by %s', async (claim) => {
    const person = newPerson({ email: undefined, [claim]: newAddress() });
    provider.faults['/userinfo'] = json(person);
    expect((await refusalOf(app, () => attempt(person))).problem).toMatch(
      /did not give us an email address/,
    );
  });

  test.each([
    ['for that address', {}, true],
    ['that is false', { email_verified: false }, false],
    ['for another address', { email: newAddress() }, false],
    ['for another user', { sub: 'another' }, false],
  ])('may have email_verified only at userinfo, %s', async (_, userinfo, isProved) => {
    const person = newPerson({ email_verified: undefined });
    provider.faults['/userinfo'] = json({ ...person, email_verified: true, ...userinfo });
    expect(await signInAs(person)).toMatchObject({ email: person.email, emailVerified: isProved });
  });
});

describe('a provider that fails gives a page that says so, and creates nothing', () => {
  const answer = (status, type, body) => (response) =>
    response.writeHead(status, { 'content-type': type }).end(body);
  const json = (body) => answer(200, 'application/json', JSON.stringify(body));

  describe.each([
    ['hangs up', (response) => response.destroy(), /fetch failed/],
    ['answers 503', answer(503, 'text/plain', 'Down'), /status code/],
    ['answers in HTML', answer(200, 'text/html', '<h1>Welcome</h1>'), /content-type/],
  ])('it %s', (_how, fault, reason) => {
    test('before the user is sent there', async () => {
      provider.faults[DISCOVERY] = fault;
      expect(await refusalOf(app, () => setOut(app, 'oidc'))).toEqual(unavailable(reason));
    });

    test.each([DISCOVERY, '/token', '/jwks', '/userinfo'])(
      'on the way back, at %s',
      async (path) => {
        // Without an address in the ID token, userinfo is asked.
        const { comeBack } = await reachCallback(newPerson(path === '/userinfo' && { email: '' }));
        provider.faults[path] = fault;
        expect(await refusalOf(app, comeBack)).toEqual(unavailable(reason));
      },
    );
  });

  test.each([
    ['another issuer', { iss: 'https://other.test' }, /"iss"/],
    ['another audience', { aud: 'other' }, /"aud"/],
    ['another nonce', { nonce: 'other' }, /"nonce"/],
    ['no nonce', { nonce: undefined }, /"nonce"/],
    ['no time left', { exp: 1 }, /"exp"/],
    ['no subject', { sub: undefined }, /"sub"/],
    ['an empty subject', { sub: '' }, /subject/],
    ['a subject that is too long', { sub: 's'.repeat(256) }, /subject/],
    ['a subject that cannot be stored', { sub: 'a\0b' }, /subject/],
  ])('its ID token has %s', async (_what, claims, reason) => {
    expect(await refusalOf(app, () => attempt(newPerson(claims)))).toEqual(unavailable(reason));
  });

  const signatureOf = (token) => token.split('.')[2];
  test.each([
    ['a huge body', () => ({ padding: 'x'.repeat(2 ** 21) }), /too large/],
    ['no ID token', () => ({ id_token: undefined }), /"id_token"/],
    [
      'a wrong signature',
      ({ id_token: id, access_token: other }) => ({
        id_token: id.replace(signatureOf(id), signatureOf(other)),
      }),
      /signature/,
    ],
  ])('its tokens come with %s', async (_what, change, reason) => {
    provider.changeTokens = (tokens) => Object.assign(tokens, change(tokens));
    expect(await refusalOf(app, () => attempt(newPerson()))).toEqual(unavailable(reason));
  });

  test('its userinfo is about someone else', async () => {
    provider.faults['/userinfo'] = json(newPerson());
    const person = newPerson({ email: undefined });
    expect(await refusalOf(app, () => attempt(person))).toEqual(unavailable(/"sub"/));
  });

  test('it would send the user to an address that is not https', async () => {
    const metadata = { issuer: provider.url, authorization_endpoint: 'http://provider.test/' };
    provider.faults[DISCOVERY] = json(metadata);
    expect(await refusalOf(app, () => setOut(app, 'oidc'))).toEqual(unavailable(/not https/));
  });

  test('and "Try again" works once it is back', async () => {
    provider.faults[DISCOVERY] = answer(503, 'text/plain', 'Down');
    const { page, redeem } = await setOut(app, 'oidc');
    expect(page.title).toBe('Could not sign in with Acme <ID>');
    expect((await page.follow('another way')).title).toBe('Sign in');
    provider.faults = {};
    const callback = await provider.authorize(
      (await page.follow('Try again')).leftFor,
      newPerson(),
    );
    await redeem(await page.browser.open(callback));
  });

  test('and the log does not quote an answer that is not JSON', async () => {
    provider.faults['/token'] = answer(200, 'application/json', 'token=t0k3n');
    const refusal = await refusalOf(app, () => attempt(newPerson()));
    expect(refusal).toEqual(unavailable(/^the answer is malformed$/));
    expect(refusal.reason).not.toContain('t0k3n');
  });
});

describe('a callback creates nothing', () => {
  const USED = { status: 400, problem: expect.stringContaining('is for another attempt') };
  const EXPIRED = { status: 400, problem: 'This page has expired' };

  test.each([
    ['access_denied', { status: 400, problem: expect.stringContaining('was cancelled') }],
    ['server_error', unavailable(/server_error/)],
  ])('with error=%s', async (error, expected) => {
    const { callback, comeBack } = await reachCallback(newPerson());
    callback.searchParams.delete('code');
    callback.searchParams.set('error', error);
    expect(await refusalOf(app, comeBack)).toEqual(expected);
  });

  test.each([
    ['a forged state', (state) => state.replace(/\..*/, '.forged'), USED],
    ['a state that is a path', () => '../../oidc/auth', EXPIRED],
    ['no state', () => '', EXPIRED],
  ])('with %s', async (_what, change, expected) => {
    const { callback, comeBack } = await reachCallback(newPerson());
    callback.searchParams.set('state', change(callback.searchParams.get('state')));
    expect(await refusalOf(app, comeBack)).toEqual(expected);
  });

  test('with a state that was used, even beside a good code', async () => {
    const { page } = await setOut(app, 'oidc');
    const first = await provider.authorize(page.leftFor, newPerson({ email: undefined }));
    const second = await provider.authorize(page.leftFor, newPerson());
    await page.browser.open(first);
    const replay = async () => ({ page: await page.browser.open(second) });
    expect(await refusalOf(app, replay)).toEqual(USED);
  });

  test('in another browser, and is still good in the one that set out', async () => {
    const { callback, comeBack } = await reachCallback(newPerson());
    const { browser } = (await setOut(app, 'oidc')).page;
    const elsewhere = async () => ({ page: await browser.open(callback) });
    expect(await refusalOf(app, elsewhere)).toEqual(EXPIRED);
    const { page, redeem } = await comeBack();
    await redeem(page);
  });
});

test('no code, token or secret is in the logs or the database, after success or failure', async () => {
  await signInAs(newPerson());
  await attempt(newPerson({ aud: 'other' }));
  const kept = JSON.stringify(app.logs) + (await dumpDatabase(app.config.DATABASE_URL));
  expect([SECRET, ...provider.secrets].filter((secret) => kept.includes(secret))).toEqual([]);
});

describe('the settings', () => {
  const oidc = (SOCIAL_OIDC_ISSUER) => ({
    SOCIAL_OIDC_ISSUER,
    SOCIAL_OIDC_CLIENT_ID: 'id',
    SOCIAL_OIDC_CLIENT_SECRET: SECRET,
  });
  const production = {
    NODE_ENV: 'production',
    APP_SECRET,
    PUBLIC_URL: 'https://app.test',
    DATABASE_URL: 'postgres://localhost/unused',
    SMTP_URL: 'smtp://localhost',
  };

  test.each([
    [{ SOCIAL_GOOGLE_CLIENT_ID: 'id' }, 'SOCIAL_GOOGLE_CLIENT_SECRET is required'],
    [{ SOCIAL_GITHUB_CLIENT_SECRET: SECRET }, 'SOCIAL_GITHUB_CLIENT_ID is required'],
    [oidc(''), 'SOCIAL_OIDC_ISSUER is required'],
  ])('refuse a provider that is half configured (%#)', (settings, problem) => {
    expect(() => loadConfig(settings)).toThrow(problem);
  });

  test('allow http only on loopback, and only in development', () => {
    const problem = 'SOCIAL_OIDC_ISSUER must use https';
    expect(() => loadConfig(oidc('http://localhost:8080'))).not.toThrow();
    expect(() => loadConfig(oidc('http://provider.test'))).toThrow(problem);
    expect(() => loadConfig({ ...production, ...oidc('https://provider.test') })).not.toThrow();
    expect(() => loadConfig({ ...production, ...oidc('http://localhost:8080') })).toThrow(problem);
  });
});
