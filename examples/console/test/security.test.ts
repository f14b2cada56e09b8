import { codeOf } from '../../../test/features/mfa/operations.ts';
import { browserName } from '../src/ui/browser-name.ts';
import {
  act,
  confirm,
  createOrganization,
  createUser,
  dialog,
  follow,
  inspect,
  press,
  row,
  see,
  seeHeading,
  seeTexts,
  submit,
  useConsole,
  wrongInput,
} from './support.ts';

const { app, mail, site, openAs } = useConsole();

const keyIn = async (scope) => (await scope.locator('code').innerText()).replaceAll(' ', '');

test('an owner adds an app and requires a second factor, and a member who is locked out adds one', async () => {
  const acme = await createOrganization(app, { user: ['member'] });
  const [owner, member] = await Promise.all([
    openAs(acme.owner, '/account/security'),
    openAs(acme.user, `/o/${acme.slug}/members`),
  ]);
  await press(owner, 'Add an authenticator app');
  await submit(dialog(owner), 'Continue', { Password: acme.owner.password });
  const secret = await keyIn(dialog(owner));
  await submit(owner, 'Add app', { Code: 'wrong' });
  await wrongInput(owner, 'Code');
  await submit(owner, 'Add app', { Code: codeOf(secret) });
  await seeHeading(owner, 'Save your recovery codes');
  const [recoveryCode] = (await dialog(owner).locator('pre').innerText()).split('\n');
  await confirm(owner, 'Done');
  await see(owner, 'You have 10 left');
  await inspect(owner, 'Sign-ins', 'security');

  // Adding the app has not made this a sign-in with a second factor.
  await follow(owner, 'Organizations');
  await follow(owner, acme.name);
  await follow(owner, 'Settings');
  await press(owner, 'Turn on');
  await press(owner, 'Require it');
  await press(dialog(owner), 'Use a second factor');
  await submit(owner, 'Confirm', { Code: recoveryCode });
  await press(owner, 'Turn on');
  await see(member, acme.owner.email);
  await confirm(owner, 'Require it');
  await see(owner, 'On. Every member');

  await seeHeading(member, 'This organization requires a second factor');
  expect(await member.content()).not.toContain(acme.owner.email);
  // After Cancel the page starts afresh, so it is the issuer that refuses.
  await press(member, 'Use a second factor');
  await follow(member, 'Cancel');
  await press(member, 'Use a second factor');
  await submit(member, 'Add authenticator app', { Code: codeOf(await keyIn(member)) });
  await follow(member, 'Continue');
  await see(member, acme.owner.email);
  await follow(member, 'Security');
  await seeTexts(row(member, 'Console'), [expect.stringContaining('This one')]);
});

test('an old sign-in is renewed to change the address, and sign-ins are revoked', async () => {
  const user = await createUser(app);
  const elsewhere = await user.session.account();
  const page = await openAs(user, '/account');
  await press(page, 'Change address');
  await app.sql(
    "UPDATE sign_ins SET authenticated_at = now() - interval '1 hour' WHERE user_id = $1",
    [user.id],
  );
  await submit(page, 'Send link', { 'New address': 'moved@example.com' });
  await press(page, 'Sign in again');
  await submit(page, 'Sign in', { 'Email address': user.email, Password: user.password });
  await press(page, 'Change address');
  await confirm(page, 'Send link', { 'New address': 'moved@example.com' });
  await see(page, 'We have mailed a link to moved@example.com.');
  await page.goto((await mail.next('moved@example.com')).link);
  await press(page, 'Change address');
  await seeHeading(page, 'Your address is changed');

  await page.goto(`${site.url}/account/security`);
  await act(page, /^(?!.*Console)/, 'Sign out');
  await confirm(page, 'Sign out');
  await seeTexts(row(page, ''), [expect.stringMatching(/Chrome on [^]*This one/)]);
  await expect(elsewhere.request('{ viewer { id } }')).rejects.toThrow(/UNAUTHENTICATED/);
  await act(page, 'This one', 'Sign out');
  await press(dialog(page), 'Sign out');
  await seeHeading(page, 'Welcome');
});

test.each([
  ['Edge on Windows', 'Mozilla/5.0 (Windows NT 10.0) Chrome/140.0 Safari/537.36 Edg/140.0'],
  ['Chrome on Android', 'Mozilla/5.0 (Linux; Android 10; K) Chrome/140.0 Mobile Safari/537.36'],
  ['Safari on iPhone', 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Safari/604.1'],
  ['curl/8.5.0', 'curl/8.5.0'],
  ['Unknown device', null],
])('a sign-in is named %s', (name, userAgent) => expect(browserName(userAgent)).toBe(name));
