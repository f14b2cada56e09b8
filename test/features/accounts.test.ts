import {
  ACCEPT,
  askForReset,
  newAddress,
  signInProblem,
  signUp,
  visit,
  WRONG_CREDENTIALS,
} from '../support/account-flows.ts';
import { dumpDatabase, unique } from '../support/database.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { lockTable, untilWaitingForLock } from '../support/locks.ts';
import { useAppWithMail } from '../support/mail.ts';
import { beginSignIn, signIn } from '../support/oauth.ts';
import { DELETE_ACCOUNT, invite, SET_BILLING_EMAIL } from '../support/team-operations.ts';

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

  test('that is under way lets nobody in with the old password', async () => {
    const user = await createUser(app);
    const page = await resetPage(user.email);
    // Stops the reset after it has ended the sign-ins, and before it commits.
    const release = await lockTable(app, 'audit_events');
    const reset = page.submit({ password });
    await untilWaitingForLock(app);
    const problem = signInProblem(app, user);
    await Promise.race([problem, untilWaitingForLock(app, 2)]).finally(release);
    expect([(await reset).status, await problem]).toEqual([200, WRONG_CREDENTIALS]);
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

describe('signing out after a change of password ends the sign-in that made it', () => {
  test.each([
    ['at once', () => {}],
    ['after signing in again', (user, browser) => signIn(app, { ...user, password }, { browser })],
  ])('%s', async (_when, meanwhile) => {
    const user = await createUser(app);
    const { browser } = user.session;
    const api = await user.session.account();
    await api.request(CHANGE_PASSWORD, { current: user.password, password });
    await meanwhile(user, browser);
    await api.request(VIEWER);
    await (await browser.open('/oidc/session/end')).submit();
    expect(await api.refusal(VIEWER)).toMatchObject({ code: 'UNAUTHENTICATED' });
    expect((await user.session.refresh()).body.error).toBe('invalid_grant');
  });
});

describe('personal data', () => {
  /** A user who was invited to an organization, renamed themselves, and takes its invoices. */
  async function withHistory() {
    const [organization, user] = [await createOrganization(app), await createUser(app)];
    const [api, newName] = [await user.session.account(), unique('Renamed')];
    await invite(organization.owner.api, [organization.roleIds.member], user.email);
    await api.request(ACCEPT, { token: (await mail.next(user.email)).token });
    await api.request(`mutation { updateProfile(input: { name: "${newName}" }) { id } }`);
    for (const email of [user.email, null])
      await organization.owner.api.request(SET_BILLING_EMAIL, { email });
    return { ...user, api, newName, organization };
  }

  test('a user exports their own, and no credential', async () => {
    const { api, id, email, name, newName, organization } = await withHistory();
    const { exportPersonalData: data } = await api.request('mutation { exportPersonalData }');
    expect(data).toMatchObject({
      account: { id, email, name: newName },
      signIns: [{ app: 'Server app' }],
      memberships: [{ organizationId: organization.id, roles: ['member'] }],
      invitations: [{ organizationName: organization.name, status: 'ACCEPTED' }],
      accountEvents: [{ changes: { name: newName } }, { changes: { name, email } }],
      actions: expect.arrayContaining([expect.objectContaining({ action: 'invitation.accepted' })]),
    });
    expect(JSON.stringify(data)).not.toMatch(new RegExp(`argon2|${organization.owner.email}`));
  });

  test('name and address go with the account, and the events stay', async () => {
    const { api, email, name, newName, password, organization } = await withHistory();
    const count = async () => (await app.sql('SELECT FROM audit_events')).length;
    const before = await count();
    await api.request(DELETE_ACCOUNT, { password });
    const dump = await dumpDatabase(app.config.DATABASE_URL);
    for (const text of [email, name, newName]) expect(dump).not.toContain(text);
    expect(dump).toContain(organization.owner.email);
    expect(await count()).toBe(before + 2);
  });

  test('an unverified account can neither read nor erase what others sent to its address', async () => {
    const [{ owner }, stranger] = [await createOrganization(app), await signUp(app)];
    await invite(owner.api, [], stranger.email);
    const api = await stranger.session.account();
    expect(
      (await api.request('mutation { exportPersonalData }')).exportPersonalData.invitations,
    ).toEqual([]);
    await api.request(DELETE_ACCOUNT, { password: stranger.password });
    const left = await app.sql(`SELECT action FROM audit_events WHERE changes ->> 'email' = $1`, [
      stranger.email,
    ]);
    expect(left).toEqual([{ action: 'invitation.created' }]);
  });
});
