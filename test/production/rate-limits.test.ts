import { askForReset, newAddress, signUp } from '../support/account-flows.ts';
import { Browser } from '../support/browser.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { beginSignIn, JOB } from '../support/oauth.ts';
import { DELETE_ACCOUNT, INVITE } from '../support/team-operations.ts';

const { app, mail } = useAppWithMail({ env: { RATE_LIMIT: 'on', TRUST_PROXY: '127.0.0.1,::1' } });
let twin;
beforeAll(async () => (twin = await app.startTwin()));
afterAll(() => twin.stop());
beforeEach(() => app.sql('DELETE FROM rate_limits'));

const HOME = '192.0.2.1';
const ELSEWHERE = '192.0.2.2';
const from = (address) => ({ 'x-forwarded-for': address });
const browserAt = (address, instance = app) => new Browser(instance.url, from(address));

/** Moves a limit's counters on, in place of that many slow attempts. */
const setUsed = (limit, points) =>
  app.sql(`UPDATE rate_limits SET points = $2 WHERE key LIKE $1 || ':%'`, [limit, points]);

function expectLimited({ status, headers, problem }, limit) {
  expect({ status, problem }).toEqual({
    status: 429,
    problem: expect.stringContaining(`${limit}.`),
  });
  expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
}

function expectFieldLimited({ errors, headers }, limit) {
  const retryAfter = Number(headers.get('retry-after'));
  expect(errors).toMatchObject([
    { message: expect.stringContaining(limit), extensions: { code: 'RATE_LIMITED', retryAfter } },
  ]);
}

describe('sign-in', () => {
  async function attempt(browser, { email, password }) {
    const { page } = await beginSignIn(app, { browser, parameters: { prompt: 'login' } });
    return page.submit({ email, password });
  }
  const guess = (address, { email }) => attempt(browserAt(address), { email, password: 'wrong' });
  const expectSignedIn = (page) => expect(page.leftFor.searchParams.has('code')).toBe(true);

  test('a burst gets 10 guesses at an account, and stops only its own network, for a while', async () => {
    const user = await createUser(app);
    const pages = await Promise.all(Array.from({ length: 12 }, () => guess(ELSEWHERE, user)));
    expect(pages.map(({ status }) => status).sort()).toEqual([...Array(10).fill(400), 429, 429]);
    expectLimited(await attempt(browserAt(ELSEWHERE), user), 'failed sign-ins');
    expectSignedIn(await attempt(browserAt(HOME), user));

    await app.sql('UPDATE rate_limits SET expire = expire - 15 * 60 * 1000');
    expectSignedIn(await attempt(browserAt(ELSEWHERE), user));
  });

  test('50 guesses close an account to strangers, but not to a known browser or after a reset', async () => {
    const user = await createUser(app);
    await guess(ELSEWHERE, user);
    await setUsed('failed sign-ins to this account', 49);
    expect((await guess('192.0.2.3', user)).status).toBe(400);
    expectLimited(await attempt(browserAt(HOME), user), 'to this account');

    expectSignedIn(await attempt(user.session.browser, user));
    const newBrowser = browserAt(HOME);
    const { link } = await askForReset(app, mail, user.email);
    await (await newBrowser.open(link)).submit({ password: 'a brand new password' });
    expectSignedIn(await attempt(newBrowser, { ...user, password: 'a brand new password' }));
  });

  test('a network gets 100 guesses over all accounts, and an IPv6 /64 is one network', async () => {
    const guessFrom = (address) => guess(address, { email: newAddress() });
    await guessFrom('2001:db8::1');
    await setUsed('failed sign-ins from your network', 99);
    expect((await guessFrom('2001:db8::2')).status).toBe(400);
    expectLimited(await guessFrom('2001:db8::3'), 'from your network');
    expect((await guessFrom('2001:db8:0:1::1')).status).toBe(400);
  });
});

test('a network gets 30 sign-ups', async () => {
  async function signUpFrom(address) {
    const options = { browser: browserAt(address), parameters: { first_screen: 'register' } };
    const { page } = await beginSignIn(app, options);
    return page.submit({ name: 'New', email: newAddress(), password: 'a long enough password' });
  }
  await signUpFrom(HOME);
  await setUsed('sign-ups from your network', 29);
  expect((await signUpFrom(HOME)).leftFor).toBeDefined();
  expectLimited(await signUpFrom(HOME), 'sign-ups from your network');
  expect((await signUpFrom(ELSEWHERE)).leftFor).toBeDefined();
});

describe('password reset', () => {
  const ask = async (browser, email = newAddress()) =>
    (await browser.open('/forgot-password')).submit({ email });

  test('an address gets 5 mails from all instances together', async () => {
    const email = newAddress();
    for (const instance of [app, twin, app, twin, app]) {
      expect((await ask(browserAt(HOME, instance), email)).status).toBe(200);
    }
    expectLimited(await ask(browserAt(ELSEWHERE, twin), email.toUpperCase()), 'to this address');
  });

  test('a network gets 30 requests, whatever it writes before the address that the proxy adds', async () => {
    await ask(browserAt(HOME));
    await setUsed('reset requests from your network', 29);
    expect((await ask(browserAt(HOME))).status).toBe(200);
    expectLimited(await ask(browserAt(`${ELSEWHERE}, ${HOME}`, twin)), 'from your network');
    expect((await ask(browserAt(ELSEWHERE))).status).toBe(200);
  });

  test('a forwarded address counts for nothing from a peer that is not a configured proxy', async () => {
    const direct = await app.startTwin({ TRUST_PROXY: undefined });
    try {
      await ask(browserAt(HOME, direct));
      await setUsed('reset requests from your network', 30);
      expectLimited(await ask(browserAt(ELSEWHERE, direct)), 'from your network');
    } finally {
      await direct.stop();
    }
  });
});

test('20 wrong client secrets, over all instances and endpoints, stop that client from that network', async () => {
  const authenticate = (instance, address, client_secret, path = '/token/introspection') =>
    fetch(`${instance.url}/oidc${path}`, {
      method: 'POST',
      headers: from(address),
      body: new URLSearchParams({ client_id: JOB.id, client_secret, token: 'any' }),
    });
  for (let count = 0; count < 20; count++) {
    const path = ['/token', '/token/revocation', '/device/auth'][count % 3];
    expect((await authenticate(count % 2 ? app : twin, ELSEWHERE, 'wrong', path)).status).toBe(401);
  }
  for (const secret of ['wrong', JOB.secret]) {
    const answer = await authenticate(app, ELSEWHERE, secret);
    const { error_description: problem } = await answer.json();
    expectLimited(Object.assign(answer, { problem }), 'failed client authentications');
  }
  expect((await authenticate(app, HOME, JOB.secret)).status).toBe(200);
});

test.each([
  [200, 'invitations from this organization'],
  [500, 'invitations from you'],
  [10, 'invitations to this address'],
  [30, 'invitations from you to this address'],
])('there are at most %i %s', async (most, limit) => {
  const { owner, roleIds } = await createOrganization(app);
  const input = { email: newAddress(), roleIds: [roleIds.member] };
  async function invite(instance) {
    await app.sql(`UPDATE invitations SET status = 'REVOKED'`);
    return instance.api(owner.api.token).attempt(INVITE, { input });
  }
  await invite(app);
  await setUsed(limit, most - 1);
  expect((await invite(app)).errors).toBeUndefined();
  expectFieldLimited(await invite(twin), limit);
});

test('a user gets 5 more verification mails', async () => {
  const api = await (await signUp(app)).session.account();
  const RESEND = 'mutation { resendVerification { id } }';
  for (let count = 0; count < 5; count++) await api.request(RESEND);
  expectFieldLimited(await twin.api(api.token).attempt(RESEND), 'verification mails');
});

test("a token gets 10 guesses at its user's password", async () => {
  const { session, password } = await createUser(app);
  const api = await session.account();
  for (let count = 0; count < 10; count++) {
    expect((await api.refusal(DELETE_ACCOUNT, { password: 'wrong' })).code).toBe('BAD_USER_INPUT');
  }
  expectFieldLimited(
    await twin.api(api.token).attempt(DELETE_ACCOUNT, { password }),
    'wrong passwords',
  );
});

test("one tenant's invitations to an address leave another's allowance whole", async () => {
  const [noisy, quiet] = [await createOrganization(app), await createOrganization(app)];
  const input = { email: newAddress(), roleIds: [] };
  await noisy.owner.api.request(INVITE, { input });
  await app.sql(`UPDATE rate_limits SET points = 1000 WHERE key LIKE 'invitations%'`);
  expect((await quiet.owner.api.attempt(INVITE, { input })).errors).toBeUndefined();
});

test.each([
  [
    60,
    'changes to your profile',
    (n) => `mutation { updateProfile(input: { name: "${n}" }) { id } }`,
  ],
  [10, 'exports', () => 'mutation { exportPersonalData }'],
])('a user gets %i %s an hour', async (most, limit, mutation) => {
  const api = await (await createUser(app)).session.account();
  await api.request(mutation(1));
  await setUsed(limit, most - 1);
  await api.request(mutation(2));
  expectFieldLimited(await api.attempt(mutation(3)), limit);
});
