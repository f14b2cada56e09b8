import { newAddress, WRONG_CREDENTIALS } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { createOrganization, createUser, DEMO_USER } from '../support/fixtures.ts';
import { postAsClient } from '../support/oauth.ts';
import { invite } from '../support/team-operations.ts';
import { useChromium } from './support/chromium.ts';
import { follow, inspect, openMail, press, seeHeading, submit } from './support/pages.ts';
import { signIn } from './support/playground.ts';

// The pages that the journey does not pass.

const app = useApp();
const openPage = useChromium(app);

test('a user who has forgotten the password sets a new one, and signs in with it', async () => {
  const { email } = await createUser(app);
  const password = 'a password to remember';
  const page = await openPage('/');
  await press(page, 'Sign in');
  await submit(page, 'Sign in', { 'Email address': email, Password: password });
  expect(await page.getByRole('alert').textContent()).toBe(WRONG_CREDENTIALS);
  await inspect(page, 'Sign in', 'sign in refused');

  await follow(page, 'Forgot your password?');
  await seeHeading(page, 'Reset your password');
  await page.goBack();
  await follow(page, 'Forgot your password?');
  await inspect(page, 'Reset your password');
  await press(page, 'Send link');
  await inspect(page, 'Check your mail');
  await openMail(page, email, 'Choose a new password');
  await inspect(page, 'Choose a new password', 'mail reset');
  await follow(page, 'Choose a password');
  await page.waitForURL('/reset-password?*');
  await inspect(page, 'Choose a new password');
  await submit(page, 'Set password', { Password: password });
  await inspect(page, 'Your password is set');
  await page.goBack();
  await inspect(page, 'This link is used up');
  await page.goForward();
  await seeHeading(page, 'Your password is set');

  await follow(page, 'Continue');
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
  await page.goto('/dev/mail');
  await inspect(page, 'Mailbox');
});

test('each link of the sign-in page takes along an address that was only typed', async () => {
  const page = await openPage('/');
  await press(page, 'Sign in');
  const field = page.getByLabel('Email address');
  await field.waitFor();
  const start = page.url();
  const names = await page.getByRole('link').allInnerTexts();
  expect(names).toEqual(expect.arrayContaining(['Forgot your password?', 'Create an account']));
  await inspect(page, 'Sign in', 'sign in empty');

  for (const name of names.filter((it) => !it.includes('passkey'))) {
    const email = newAddress();
    await field.fill(email);
    expect(await page.getByRole('link').allInnerTexts()).toEqual(names);
    await follow(page, name);
    await page.waitForURL(({ href }) => href !== start);
    expect([name, await page.locator('#email').inputValue()]).toEqual([name, email]);
    await page.goto(start);
  }
  await inspect(page, 'Sign in', 'sign in typed');
});

test('an invitation asks a known user for the password, until they are signed in', async () => {
  const { name, owner, roleIds } = await createOrganization(app);
  const user = await createUser(app);
  await invite(owner.api, [roleIds.member], user.email);
  const page = await openPage('/dev/mail');
  await openMail(page, user.email, name);
  await follow(page, 'View invitation');
  await page.getByRole('button', { name: 'Sign in and accept' }).waitFor();
  await inspect(page, `Join ${name}`, 'invitation signed out');

  const link = page.url();
  await press(page, 'Sign in another way');
  await inspect(page, `Sign in to join ${name}`, 'sign in to join');
  await page.context().clearCookies();
  await page.goto('/');
  await signIn(page, user);
  await page.goto(link);
  await inspect(page, `Join ${name}`, 'invitation signed in');
  await press(page, 'Accept invitation');
  await seeHeading(page, `You have joined ${name}`);
});

test('an invitation tells a wrong user so, and leads them to the right account', async () => {
  const { name, owner, roleIds } = await createOrganization(app);
  const invitee = await createUser(app);
  await invite(owner.api, [roleIds.member], invitee.email);
  const page = await openPage('/');
  await signIn(page, DEMO_USER);
  await openMail(page, invitee.email, name);
  await follow(page, 'View invitation');
  await page.getByText(`This browser is signed in as ${DEMO_USER.email}`).waitFor();
  await inspect(page, `Join ${name}`, 'invitation wrong user');
  await submit(page, 'Sign in and accept', { Password: invitee.password });
  await inspect(page, `You have joined ${name}`, 'joined wrong user');
  await follow(page, 'Sign out to change accounts');
  await follow(page, 'Cancel');
  await inspect(page, 'You are still signed in');
  await follow(page, 'Sign out');
  await press(page, 'Sign out');
  await follow(page, 'Continue');
  await signIn(page, invitee);
});

test.each([0, 100])(
  'a second click on "Create account" after %i ms, and Back, show no error',
  async (delay) => {
    const page = await openPage('/');
    await press(page, 'Create an account');
    await page.locator('#name:focus').waitFor();
    for (const text of ['Twice', newAddress(), 'a good password']) {
      await page.keyboard.insertText(text);
      await page.keyboard.press('Tab');
    }
    await page.evaluate((delay) => {
      const button = globalThis.document.querySelector('button');
      button.click();
      setTimeout(() => button.click(), delay);
    }, delay);
    await page.getByText('verify your address').waitFor();
    await page.goBack();
    await seeHeading(page, 'You are signed in');
    await follow(page, 'Continue');
    await page.getByText('verify your address').waitFor();
  },
);

test('a user with an international address connects a device, in German', async () => {
  const user = await createUser(app, { email: 'ute@bücher.test' });
  const client = { id: 'cli', name: 'Acme CLI', type: 'native', deviceFlow: true };
  await app.import({ clients: [{ ...client, redirectUris: ['http://127.0.0.1/'] }] });
  const { body } = await postAsClient(app, '/device/auth', client, {
    scope: 'openid',
    ui_locales: 'de',
  });
  const page = await openPage(body.verification_uri);
  await inspect(page, 'Connect a device');
  await page.goto(body.verification_uri_complete);
  await inspect(page, 'Acme CLI verbinden?', 'device question');
  await press(page, 'Verbinden');
  await inspect(page, 'Anmelden');
  await submit(page, 'Anmelden', { 'E-Mail-Adresse': user.email, Passwort: user.password });
  await inspect(page, 'Ihr Gerät ist verbunden', 'device connected');

  const query = {
    client_id: 'demoweb',
    response_type: 'code',
    scope: 'openid',
    prompt: 'select_account',
  };
  await page.goto(`/oidc/auth?${new URLSearchParams(query)}`);
  await page.getByRole('button', { name: `Continue as ${user.email}` }).waitFor();
  await inspect(page, 'Sign in', 'select account');
});

test.each([
  ['not found', '/unknown', 'Page not found'],
  ['error link', '/invitation?token=unknown', 'That did not work'],
  ['error client', '/oidc/auth?client_id=unknown', 'That did not work'],
  ['error expired', '/sign-in/unknown', 'This page has expired'],
  ['signed out twice', '/oidc/session/end', 'You are signed out'],
])('a dead end explains itself: %s', async (name, path, heading) => {
  const page = await openPage(path);
  await inspect(page, heading, name);
  await follow(page, 'Continue');
  await seeHeading(page, 'Playground');
});
