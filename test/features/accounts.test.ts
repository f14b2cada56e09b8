import {
  askForReset,
  newAddress,
  signInProblem,
  signUp,
  visit,
  WRONG_CREDENTIALS,
} from '../support/account-flows.ts';
import { dumpDatabase } from '../support/database.ts';
import { createUser } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { beginSignIn, signIn } from '../support/oauth.ts';
import { DELETE_ACCOUNT } from '../support/team-operations.ts';

const { app, mail } = useAppWithMail({ env: { LOG_LEVEL: 'debug' } });
const VIEWER = '{ viewer { name email emailVerified } }';
const CHANGE_PASSWORD = `mutation ($current: String!, $password: String!) {
  changePassword(currentPassword: $current, newPassword: $password)
}`;
const password = 'a brand new password';

const viewerOf = async (session) => (await (await session.account()).request(VIEWER)).viewer;
const resetPage = async (email) => visit(app, (await askForReset(app, mail, email)).link);

/** Checks that the change ends the access token, the refresh token and the browser's session. */
async function expectToEnd(session, change) {
  const api = await session.account();
  await change();
  expect(await api.refusal(VIEWER)).toMatchObject({ code: 'UNAUTHENTICATED' });
  expect((await session.refresh()).body.error).toBe('invalid_grant');
  expect((await beginSignIn(app, { browser: session.browser })).page.title).toBe('Sign in');
}

describe('sign-up', () => {
  test.each([
    [{ first_screen: 'register' }, 'Create your account'],
    [{}, 'Sign in'],
  ])('%j opens "%s" with the hinted address', async (screen, title) => {
    const login_hint = newAddress();
    const { page } = await beginSignIn(app, { parameters: { ...screen, login_hint } });
    expect(page.title).toBe(title);
    expect(page.dom.querySelector('#email').getAttribute('value')).toBe(login_hint);
  });

  test('an address has one account, however it is written', async () => {
    const user = await signUp(app);
    const email = ` ${user.email.toUpperCase()} `;
    await expect(signUp(app, { email })).rejects.toThrow('already has an account');
    expect(await signInProblem(app, { ...user, email })).toBeUndefined();
  });

  test("verification needs the link and that account's own sign-in", async () => {
    const user = await signUp(app);
    const { link } = await mail.next(user.email);
    const { session: other } = await createUser(app);
    const refused = await (await other.browser.open(link)).submit();
    expect(refused.problem).toBe(WRONG_CREDENTIALS);
    expect((await viewerOf(user.session)).emailVerified).toBe(false);

    await refused.submit({ password: user.password });
    expect((await viewerOf(user.session)).emailVerified).toBe(true);
    expect((await visit(app, link)).html).toContain('already used');
  });

  test('a verification link cannot set a password', async () => {
    const { token } = await mail.next((await signUp(app)).email);
    expect((await visit(app, `/verify-email?token=${token}`)).status).toBe(200);
    expect((await visit(app, `/reset-password?token=${token}`)).status).toBe(400);
  });
});

describe('password reset', () => {
  test('replaces the password and ends every sign-in', async () => {
    const user = await createUser(app);
    const page = await resetPage(user.email);
    await expectToEnd(user.session, () => page.submit({ password }));
    expect(await signInProblem(app, user)).toBe(WRONG_CREDENTIALS);
    expect(await signInProblem(app, { ...user, password })).toBeUndefined();
  });

  test('gives an imported user a first password, and leaves no secret behind', async () => {
    const email = newAddress();
    await app.import({ users: [{ email, name: 'Imported' }] });
    const { link, token } = await askForReset(app, mail, email);
    await (await visit(app, link)).submit({ password });
    expect((await viewerOf(await signIn(app, { email, password }))).emailVerified).toBe(true);
    const kept = JSON.stringify([app.logs, await dumpDatabase(app.config.DATABASE_URL)]);
    for (const secret of [token, password]) expect(kept).not.toContain(secret);
  });

  test('does not tell who has an account', async () => {
    const page = await visit(app, '/forgot-password');
    const known = await page.submit({ email: (await createUser(app)).email });
    const unknown = await page.submit({ email: newAddress() });
    expect([unknown.status, unknown.html]).toEqual([200, known.html]);
  });

  test('a link survives a refused password, but not its hour', async () => {
    const { id, email } = await createUser(app);
    const again = await (await resetPage(email)).submit({ password: 'short' });
    expect(again.problem).toMatch(/at least 8/);
    await app.sql(
      `UPDATE account_links SET expires_at = expires_at - interval '1 hour' WHERE user_id = $1`,
      [id],
    );
    expect((await again.submit({ password })).html).toContain('link has expired');
  });

  test('of several links used at once, one works and the others are dead', async () => {
    const { email } = await createUser(app);
    const pages = [await resetPage(email), await resetPage(email), await resetPage(email)];
    const answers = await Promise.all([...pages, ...pages].map((p) => p.submit({ password })));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 400, 400, 400, 400, 400]);
  });
});

describe('by mutation', () => {
  test('a user changes their name', async () => {
    const { session } = await createUser(app);
    const api = await session.account();
    await api.request('mutation { updateProfile(input: { name: " Renamed " }) { id } }');
    expect((await viewerOf(session)).name).toBe('Renamed');
  });

  test('a password change ends the other sign-ins and reset links, and keeps its own', async () => {
    const user = await createUser(app);
    const api = await user.session.account();
    const reset = await resetPage(user.email);
    expect(await api.refusal(CHANGE_PASSWORD, { current: 'wrong', password })).toMatchObject({
      code: 'BAD_USER_INPUT',
      field: 'currentPassword',
    });
    await expectToEnd(await signIn(app, user), () =>
      api.request(CHANGE_PASSWORD, { current: user.password, password }),
    );
    expect((await viewerOf(user.session)).email).toBe(user.email);
    expect((await reset.submit({ password })).html).toContain('link has expired');
    expect(await signInProblem(app, { ...user, password })).toBeUndefined();
  });

  test('deletion needs the password, ends the sign-ins and frees the address', async () => {
    const { session, email, password } = await createUser(app);
    const api = await session.account();
    expect(await api.refusal(DELETE_ACCOUNT, { password: 'wrong' })).toMatchObject({
      code: 'BAD_USER_INPUT',
      field: 'password',
    });
    await expectToEnd(session, () => api.request(DELETE_ACCOUNT, { password }));
    expect((await viewerOf((await signUp(app, { email })).session)).email).toBe(email);
  });
});

describe("whoever registered someone else's address keeps nothing", () => {
  const asMember = (email) => ({
    slug: 'taken-over',
    name: 'Team',
    members: [{ email, roles: ['owner'] }],
  });

  test.each([
    ['a reset', async (email) => (await resetPage(email)).submit({ password })],
    ['an import of the user', (email) => app.import({ users: [{ email, name: 'Owner' }] })],
    [
      'an import with a password',
      (email) => app.import({ users: [{ email, name: 'Owner', password, emailVerified: true }] }),
    ],
    ['an import of a membership', (email) => app.import({ organizations: [asMember(email)] })],
  ])('after %s', async (_how, claim) => {
    const squatter = await signUp(app);
    await mail.next(squatter.email);
    await expectToEnd(squatter.session, () => claim(squatter.email));
    expect(await signInProblem(app, squatter)).toBe(WRONG_CREDENTIALS);
  });

  test('while an import leaves a verified account its password and sign-ins', async () => {
    const user = await createUser(app);
    await app.import({ users: [{ email: user.email, name: 'Imported' }] });
    expect((await viewerOf(user.session)).name).toBe('Imported');
    expect(await signInProblem(app, user)).toBeUndefined();
  });
});
