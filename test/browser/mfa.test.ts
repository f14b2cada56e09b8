import { decodeJwt } from 'jose';
import { CHALLENGE, codeOf, factorsOf, REMOVE, WRONG_CODE } from '../features/mfa/operations.ts';
import { lastAttemptOf } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { createUser } from '../support/fixtures.ts';
import { beginSignIn, WEB } from '../support/oauth.ts';
import { useSite } from '../support/site.ts';
import { useChromium } from './support/chromium.ts';
import { follow, inspect, press, seeHeading, submit } from './support/pages.ts';

const ALONE = 'Sign in with a passkey';
const CODES = 'Save your recovery codes';
const REFUSED = 'That passkey was not accepted';
const ADD = { first_screen: 'add_passkey' };

const app = useApp();
const site = useSite(() => new Response('Back in the app'));
const openPage = useChromium(app, { site });

const client = { id: 'site', secret: WEB.secret };
beforeAll(async () => {
  client.redirectUri = `${site.url}/callback`;
  const { redirectUri, ...rest } = client;
  await app.import({
    clients: [{ ...rest, name: 'Site', type: 'web', redirectUris: [redirectUri] }],
  });
});

/** A browser with Chromium's virtual authenticator, which `command` controls. */
async function openDevice() {
  const page = await openPage('about:blank');
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('WebAuthn.enable');
  const { authenticatorId } = await devTools.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  const command = (name, values = {}) =>
    devTools.send(`WebAuthn.${name}`, { authenticatorId, ...values });
  return { page, command };
}

/** Returns a function that waits until the browser is back in the app, and gives the session. */
async function begin(page, parameters = {}) {
  const browser = { open: (path) => page.goto(path) };
  const { redeem } = await beginSignIn(app, { client, browser, parameters });
  return async () => {
    await page.waitForURL(`${client.redirectUri}?*`);
    return redeem({ leftFor: new URL(page.url()) });
  };
}

async function beginWithPassword(page, { email, password }, parameters = {}) {
  await page.context().clearCookies();
  const finish = await begin(page, parameters);
  await submit(page, 'Sign in', { 'Email address': email, Password: password });
  await page.waitForURL('**/step');
  return finish;
}

async function beginAlone(page) {
  await page.context().clearCookies();
  return begin(page, { direct_sign_in: 'passkey' });
}

/** A new user, on a device of their own that has their passkey. */
async function createPasskeyUser() {
  const [user, device] = await Promise.all([createUser(app), openDevice()]);
  const finish = await beginWithPassword(device.page, user, ADD);
  await press(device.page, 'Create passkey');
  const recoveryCodes = await shownCodes(device.page);
  await follow(device.page, 'Continue');
  return { ...user, ...device, recoveryCodes, account: await (await finish()).account() };
}

async function shownCodes(page) {
  await seeHeading(page, CODES);
  await page.waitForLoadState();
  return page.getByRole('listitem').allTextContents();
}

const amrOf = ({ tokens }) => decodeJwt(tokens.id_token).amr;
const problemOn = (page) => page.getByRole('alert').textContent();

/** The device's answer to the page's challenge, which is not posted. */
const answerOn = (page, changes = {}) =>
  page.evaluate(async (changes) => {
    const { document, SimpleWebAuthnBrowser } = globalThis;
    const options = JSON.parse(document.querySelector('[data-passkey]').dataset.passkey);
    return SimpleWebAuthnBrowser.startAuthentication({ optionsJSON: { ...options, ...changes } });
  }, changes);

/** Posts the page's form and stays on the page. Returns whether the answer was accepted. */
async function accepts(page, answer) {
  const { action, fields } = await page.locator('form').evaluate((form) => ({
    action: form.action,
    fields: Object.fromEntries(new FormData(form)),
  }));
  const form = { ...fields, credential: JSON.stringify(answer) };
  const response = await page.request.post(action, { form, maxRedirects: 0 });
  if (response.status() === 303) return true;
  expect(await response.text()).toContain(REFUSED);
  return false;
}

test('a user adds a passkey, sees the recovery codes, and signs in with it alone', async () => {
  const [user, { page }] = await Promise.all([createUser(app), openDevice()]);
  let finish = await beginWithPassword(page, user, ADD);
  await inspect(page, 'Add a passkey');
  await submit(page, 'Create passkey', { Name: 'Laptop' });
  expect(await shownCodes(page)).toHaveLength(10);
  await inspect(page, CODES);
  await follow(page, 'Continue');
  expect(await factorsOf(await (await finish()).account())).toMatchObject([
    { type: 'PASSKEY', name: 'Laptop', lastUsedAt: null },
  ]);

  await page.context().clearCookies();
  finish = await begin(page);
  await follow(page, ALONE);
  await inspect(page, ALONE);
  await press(page, 'Use passkey');
  const session = await finish();
  expect(decodeJwt(session.tokens.id_token)).toMatchObject({ sub: user.id, amr: ['hwk', 'mfa'] });
});

test('acr_values=mfa enrols an authenticator app, which the next sign-in asks for', async () => {
  const [user, page] = await Promise.all([createUser(app), openPage('about:blank')]);
  let finish = await beginWithPassword(page, user, { acr_values: 'mfa' });
  await inspect(page, 'Add a second factor');
  const secret = (await page.locator('code').textContent()).replaceAll(' ', '');
  await submit(page, 'Add authenticator app', { Code: codeOf(secret) });
  await follow(page, 'Continue');
  await finish();

  finish = await beginWithPassword(page, user);
  await inspect(page, CHALLENGE, 'challenge code');
  await submit(page, 'Confirm', { Code: codeOf(secret, 1) });
  expect(amrOf(await finish())).toEqual(['pwd', 'otp', 'mfa']);
});

test('acr_values=mfa enrols a passkey instead, and only its pages may run a script', async () => {
  const [user, { page }] = await Promise.all([createUser(app), openDevice()]);
  async function scripts() {
    const policy = (await page.request.get(page.url())).headers()['content-security-policy'];
    return {
      count: await page.locator('script').count(),
      allowed: /script-src.*/.exec(policy)?.[0],
    };
  }
  await begin(page);
  expect(await scripts()).toEqual({ count: 0 });
  const finish = await beginWithPassword(page, user, { acr_values: 'mfa' });
  expect(await scripts()).toEqual({ count: 0 });
  await follow(page, 'Add a passkey instead');
  await page.waitForURL('**/step?with=passkey');
  expect(await scripts()).toEqual({ count: 1, allowed: "script-src 'self'" });
  await press(page, 'Create passkey');
  await shownCodes(page);
  expect(await page.locator('script').count()).toBe(0);
  await follow(page, 'Continue');
  expect(amrOf(await finish())).toEqual(['pwd', 'hwk', 'mfa']);
});

test('after a password the passkey is the second factor, or a recovery code instead', async () => {
  const { page, recoveryCodes, ...user } = await createPasskeyUser();
  let finish = await beginWithPassword(page, user);
  await inspect(page, CHALLENGE, 'challenge passkey');
  await press(page, 'Use passkey');
  expect(amrOf(await finish())).toEqual(['pwd', 'hwk', 'mfa']);

  finish = await beginWithPassword(page, user);
  await follow(page, 'Use a recovery code instead');
  await submit(page, 'Confirm', { Code: 'wrong' });
  expect(await problemOn(page)).toBe(WRONG_CODE);
  await submit(page, 'Confirm', { Code: recoveryCodes[0] });
  expect(amrOf(await finish())).toEqual(['pwd', 'otp', 'mfa']);
});

test('without user verification a passkey is a second factor, but no sign-in of its own', async () => {
  const { page, command, ...user } = await createPasskeyUser();
  await command('setResponseOverrideBits', { isBadUV: true });
  await beginAlone(page);
  expect(await accepts(page, await answerOn(page))).toBe(false);
  expect(await lastAttemptOf(app, user.id)).toBe('passkey wrong_passkey');
  await beginWithPassword(page, user);
  expect(await accepts(page, await answerOn(page))).toBe(true);
});

test("another user's passkey is no second factor", async () => {
  const [user, { page }] = [await createPasskeyUser(), await createPasskeyUser()];
  await beginWithPassword(page, user);
  await press(page, 'Use passkey');
  expect(await problemOn(page)).toContain('Your browser gave no passkey');
  expect(await accepts(page, await answerOn(page, { allowCredentials: [] }))).toBe(false);
});

test('an answer counts once, on its own page and with its signature, even if the counter stays 0', async () => {
  const { page, command, id } = await createPasskeyUser();
  const [credential] = (await command('getCredentials')).credentials;
  await app.sql('UPDATE mfa_factors SET sign_count = 0 WHERE user_id = $1', [id]);
  async function answerWithoutCounter() {
    await command('clearCredentials');
    await command('addCredential', { credential: { ...credential, signCount: -1 } });
    const answer = await answerOn(page);
    expect(Buffer.from(answer.response.authenticatorData, 'base64url').readUInt32BE(33)).toBe(0);
    return answer;
  }

  await beginAlone(page);
  const forOtherPage = await answerWithoutCounter();
  await beginAlone(page);
  expect(await accepts(page, forOtherPage)).toBe(false);
  const answer = await answerWithoutCounter();
  const { signature } = forOtherPage.response;
  for (const nonsense of [
    { ...answer, response: { ...answer.response, signature } },
    { id: answer.id },
    null,
  ]) {
    expect(await accepts(page, nonsense)).toBe(false);
  }
  expect(await accepts(page, answer)).toBe(true);
  expect(await accepts(page, answer)).toBe(false);
  await page.reload();
  expect(await accepts(page, await answerWithoutCounter())).toBe(true);
});

test('a device is added once, and a second passkey brings no new recovery codes', async () => {
  const { page, command, account } = await createPasskeyUser();
  const finish = await begin(page, ADD);
  await press(page, 'Create passkey');
  expect(await problemOn(page)).toBe('This device has a passkey for your account already.');
  await command('clearCredentials');
  await press(page, 'Create passkey');
  await finish();
  expect(await factorsOf(account)).toHaveLength(2);
});

test('a passkey can be removed unless it is the last way to sign in, and is then refused', async () => {
  const { page, account, id, email, name, password } = await createPasskeyUser();
  const [factor] = await factorsOf(account);
  await app.sql('DELETE FROM passwords WHERE user_id = $1', [id]);
  expect(await account.refusal(REMOVE, factor)).toMatchObject({
    code: 'CONFLICT',
    message: expect.stringContaining('last way to sign in'),
  });

  await app.import({ users: [{ email, name, password }] });
  const finish = await beginAlone(page);
  await press(page, 'Use passkey');
  await (await (await finish()).account()).request(REMOVE, factor);
  await beginAlone(page);
  await press(page, 'Use passkey');
  expect(await problemOn(page)).toContain(REFUSED);
  await inspect(page, ALONE, 'passkey refused');
});
