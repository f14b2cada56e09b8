import { WRONG_CREDENTIALS } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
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

  await page.goto('/');
  await signIn(page, { email, password });
  await page.goto('/dev/mail');
  await inspect(page, 'Mailbox');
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
  await page.goto('/');
  await signIn(page, user);
  await page.goto(link);
  await inspect(page, `Join ${name}`, 'invitation signed in');
  await press(page, 'Accept invitation');
  await seeHeading(page, `You have joined ${name}`);
});

test.each([
  ['error link', '/invitation?token=unknown', 'That did not work'],
  ['error client', '/oidc/auth?client_id=unknown', 'That did not work'],
  ['error expired', '/sign-in/unknown', 'This page has expired'],
  ['signed out twice', '/oidc/session/end', 'You are signed out'],
])('a dead end explains itself: %s', async (name, path, heading) => {
  await inspect(await openPage(path), heading, name);
});
