import { codeIn } from '../features/mailed-codes/operations.ts';
import { createUser } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { useChromium } from './support/chromium.ts';
import { follow, inspect, press, seeHeading, submit } from './support/pages.ts';

const { app, mail } = useAppWithMail({ env: { MAILED_CODES: 'on' } });
const openPage = useChromium(app);

test('a user types their address once, and signs in with the mailed code', async () => {
  const [{ email }, page] = await Promise.all([createUser(app), openPage('/')]);
  await press(page, 'Sign in');
  await press(page, 'Mail me a code');
  await inspect(page, 'Sign in with a code');
  await follow(page, 'Sign in another way');
  await inspect(page, 'Sign in', 'sign in with codes on');
  await submit(page, 'Mail me a code', { 'Email address': email });
  await submit(page, 'Sign in', { Code: '1234' });
  await page.getByRole('alert').waitFor();
  await inspect(page, 'Check your mail', 'wrong mailed code');
  await submit(page, 'Sign in', { Code: codeIn(await mail.about(email, 'Your sign-in code')) });
  await seeHeading(page, 'Account token');
});
