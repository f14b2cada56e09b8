import { useApp } from '../support/app.ts';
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
