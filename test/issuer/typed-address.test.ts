import { useApp } from '../support/app.ts';
import { createUser } from '../support/fixtures.ts';
import { beginSignIn } from '../support/oauth.ts';

const app = useApp();

const addressOn = ({ dom }) => dom.querySelector('input[name=email]').getAttribute('value');

test('the latest address goes from page to page, and to no other sign-in', async () => {
  const { page } = await beginSignIn(app, { parameters: { login_hint: 'hinted@example.com' } });
  expect(addressOn(await page.follow('Create an account'))).toBe('hinted@example.com');

  const refused = await page.submit({ email: 'one+a@example.com', password: 'wrong' });
  const signUp = await refused.follow('Create an account');
  expect(addressOn(signUp)).toBe('one+a@example.com');
  const tooShort = await signUp.submit({ name: 'Pat', email: 'two@example.com', password: 'x' });
  const forgot = await (await tooShort.follow('Sign in instead')).follow('Forgot your password?');
  expect(addressOn(forgot)).toBe('two@example.com');
  const sent = await forgot.submit({ email: 'three+b@example.com' });
  expect(addressOn(await sent.follow('Back to sign in'))).toBe('three+b@example.com');

  expect(addressOn((await beginSignIn(app, { browser: page.browser })).page)).toBe('');
});

test('a link takes the address along, tries no password, and leads only to pages of ours', async () => {
  const { email, password } = await createUser(app);
  const { page } = await beginSignIn(app);
  const follow = (linkTo) => page.submit({ email, password, linkTo });

  const [signUp, forgot] = [await follow('register'), await follow('reset')];
  expect([signUp.title, addressOn(signUp)]).toEqual(['Create your account', email]);
  expect([forgot.title, addressOn(forgot)]).toEqual(['Reset your password', email]);
  expect((await forgot.follow('Back to sign in')).url.pathname).toBe(page.url.pathname);
  for (const linkTo of ['with/nothing', '../../oidc/session/end', '//example.com']) {
    const { url, title, leftFor } = await follow(linkTo);
    expect([url.href, title, leftFor]).toEqual([page.url.href, 'Sign in', undefined]);
  }

  await app.sql(`DELETE FROM issuer_records WHERE kind = 'Interaction'`);
  expect(addressOn(await follow('reset'))).toBe(email);
});
