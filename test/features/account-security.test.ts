import { decodeJwt } from 'jose';
import {
  ageSignIns,
  askForReset,
  invitationStatus,
  newAddress,
  signInProblem,
  signUp,
  visit,
  WRONG_CREDENTIALS,
} from '../support/account-flows.ts';
import { Browser } from '../support/browser.ts';
import { unique } from '../support/database.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { beginSignIn, signIn, SPA } from '../support/oauth.ts';
import { invite } from '../support/team-operations.ts';

const { app, mail } = useAppWithMail();

const REVOKE = 'mutation ($id: ID!) { revokeSignIn(id: $id) }';
const CHANGE =
  'mutation ($email: String!, $password: String) { requestEmailChange(email: $email, password: $password) { email } }';
const DELETE = 'mutation ($password: String) { deleteAccount(password: $password) }';
const CHANGE_PASSWORD =
  'mutation ($password: String!) { changePassword(currentPassword: $password, newPassword: "a newer password") }';

const viewerOf = async (account, fields) =>
  (await account.request(`{ viewer { ${fields} } }`)).viewer;
const signInsOf = async (account) =>
  (await viewerOf(account, 'signIns { id clientName lastUsedAt userAgent isCurrent }')).signIns;

describe('sign-ins', () => {
  test('are listed with their app and browser, but not requests that led to no token', async () => {
    const user = await createUser(app);
    const browser = new Browser(app.url, { 'user-agent': '<Phone>' });
    const phone = await signIn(app, user, { browser, client: SPA });
    await beginSignIn(app, { browser });
    const account = await user.session.account();
    expect(await signInsOf(account)).toMatchObject([
      {
        clientName: expect.stringMatching(/\w/),
        userAgent: '<Phone>',
        lastUsedAt: null,
        isCurrent: false,
      },
      { id: decodeJwt(account.token).grant_id, lastUsedAt: expect.any(String), isCurrent: true },
    ]);
    await phone.refresh();
    expect((await signInsOf(account))[0].lastUsedAt).not.toBeNull();
  });

  test('end on the next request, and their browser cannot start another', async () => {
    const { id: organizationId, owner } = await createOrganization(app);
    const stolen = await signIn(app, owner);
    const sibling = await signIn(app, owner, { browser: stolen.browser, client: SPA });
    const [api, account] = [
      await stolen.organization(organizationId),
      await owner.session.account(),
    ];
    const id = decodeJwt(api.token).grant_id;
    const stranger = await (await createUser(app)).session.account();
    expect((await stranger.refusal(REVOKE, { id })).code).toBe('NOT_FOUND');
    await api.request('{ viewer { id } }');

    expect(await account.request(REVOKE, { id })).toEqual({ revokeSignIn: id });
    expect((await api.refusal('{ viewer { id } }')).code).toBe('UNAUTHENTICATED');
    expect((await stolen.refresh()).body.error).toBe('invalid_grant');
    expect((await beginSignIn(app, { browser: stolen.browser })).page.title).toBe('Sign in');
    await sibling.account();
    expect((await beginSignIn(app, { browser: owner.session.browser })).page.leftFor).toBeDefined();
    expect(await signInsOf(account)).toHaveLength(2);
  });
});

describe.each([
  ['requestEmailChange', CHANGE],
  ['deleteAccount', DELETE],
])('%s', (_name, mutation) => {
  const attempt = async (session, password = undefined) =>
    (await (await session.account()).attempt(mutation, { email: newAddress(), password }))
      .errors?.[0].extensions.code;

  test('needs no password for ten minutes, but never takes a wrong one', async () => {
    const user = await createUser(app);
    await ageSignIns(app, user, 570);
    expect(await attempt(user.session, '')).toBe('BAD_USER_INPUT');
    expect(await attempt(user.session)).toBeUndefined();
  });

  test('then needs the password', async () => {
    const user = await createUser(app);
    await ageSignIns(app, user, 601);
    expect(await attempt(user.session)).toBe('REAUTHENTICATION_REQUIRED');
    expect(await attempt(user.session, user.password)).toBeUndefined();
  });

  test('or a new sign-in, which a silent one is not', async () => {
    const user = await createUser(app);
    const { browser } = user.session;
    await ageSignIns(app, user, 601);
    expect(await attempt(await signIn(app, user, { browser }))).toBe('REAUTHENTICATION_REQUIRED');
    const fresh = await signIn(app, user, { browser, parameters: { prompt: 'login' } });
    expect(await attempt(user.session)).toBe('REAUTHENTICATION_REQUIRED');
    expect(await attempt(fresh)).toBeUndefined();
  });
});

test('a new password and a deletion each send a notice', async () => {
  const [user, forgetful] = [await createUser(app), await createUser(app)];
  const account = await user.session.account();
  await account.request(CHANGE_PASSWORD, { password: user.password });
  expect((await mail.about(user.email, 'Your password was changed')).link).toBe(
    `${app.url}/forgot-password`,
  );
  await account.request(DELETE);
  await mail.about(user.email, 'Your account was deleted');

  const { link } = await askForReset(app, mail, forgetful.email);
  await (await visit(app, link)).submit({ password: unique('password') });
  await mail.about(forgetful.email, 'Your password was changed');
});

describe('a change of address', () => {
  async function ask(user, email = newAddress()) {
    const account = await user.session.account();
    expect(await account.request(CHANGE, { email })).toEqual({
      requestEmailChange: { email: user.email },
    });
    return { account, email, link: (await mail.next(email)).link };
  }
  const confirm = async ({ session }, link) => (await session.browser.open(link)).submit();
  const isDead = async (link) => (await visit(app, link)).title === 'This link is used up';

  test('is confirmed at the new one, announced to the old one, and ends earlier links', async () => {
    const user = await signUp(app);
    const earlier = [
      await mail.next(user.email),
      await askForReset(app, mail, user.email),
      await ask(user),
    ];
    const { account, email, link } = await ask(user);
    expect(await isDead(earlier[2].link)).toBe(true);
    await mail.about(user.email, 'Your email address is about to change');
    expect(await isDead(link)).toBe(false);
    expect((await viewerOf(account, 'email')).email).toBe(user.email);

    expect((await confirm(user, link)).title).toBe('Your address is changed');
    expect(await viewerOf(account, 'email emailVerified')).toEqual({ email, emailVerified: true });
    expect((await mail.about(user.email, 'Your email address was changed')).text).toContain(email);
    for (const used of [...earlier, { link }]) expect(await isDead(used.link)).toBe(true);
    expect(await signInProblem(app, user)).toBe(WRONG_CREDENTIALS);
    expect(await signInProblem(app, { ...user, email })).toBeUndefined();
  });

  test('revokes the invitations to the earlier address, if that was verified', async () => {
    const { owner, roleIds } = await createOrganization(app);
    async function statusAfterChange(user) {
      const id = await invite(owner.api, [roleIds.member], user.email);
      await confirm(user, (await ask(user)).link);
      return invitationStatus(app, id);
    }
    expect(await statusAfterChange(await createUser(app))).toBe('REVOKED');
    expect(await statusAfterChange(await signUp(app))).toBe('PENDING');
  });

  test('ends a link that was being mailed at that moment', async () => {
    const user = await createUser(app);
    const { link } = await askForReset(app, mail, user.email);
    await app.sql('UPDATE users SET email = $2 WHERE id = $1', [user.id, newAddress()]);
    expect(await isDead(link)).toBe(true);
  });

  test('needs the account as well as the link, and shows a stranger nothing of it', async () => {
    const user = await createUser(app);
    const { link } = await ask(user);
    const page = await visit(app, link);
    const refused = await page.submit({ password: 'a guess of theirs' });
    expect(refused.problem).toBe(WRONG_CREDENTIALS);
    expect(page.html + refused.html).not.toContain(user.email);
    expect((await page.submit({ password: user.password })).title).toBe('Your address is changed');
  });

  test('is cancelled by a new password', async () => {
    const user = await createUser(app);
    const { account, link } = await ask(user);
    await account.request(CHANGE_PASSWORD, { password: user.password });
    expect(await isDead(link)).toBe(true);
  });

  test("to another account's is refused, and only its mailbox learns so", async () => {
    const [user, other] = [await createUser(app), await createUser(app)];
    const { account, link } = await ask(user, other.email);
    expect(await confirm(user, link)).toMatchObject({
      status: 409,
      problem: expect.stringContaining('Another account has this address'),
    });
    expect(await account.refusal(CHANGE, { email: user.email.toUpperCase() })).toMatchObject({
      message: 'email is your address already.',
    });
  });

  test("shows in the member list, and revokes the member's own invitation", async () => {
    const { owner, member, roleIds } = await createOrganization(app, { member: ['member'] });
    const { email, link } = await ask(member);
    const id = await invite(owner.api, [roleIds.admin], email);
    await confirm(member, link);
    expect(await invitationStatus(app, id)).toBe('REVOKED');
    const { organization } = await owner.api.request(
      `{ organization { members(search: "${email}") { nodes { id } } } }`,
    );
    expect(organization.members.nodes).toEqual([{ id: member.memberId }]);
  });
});

test("a fork's columns may have the names of a sign-in's", async () => {
  const { session } = await createUser(app);
  const columns = ['amr', 'last_used_at', 'user_agent'];
  const alter = (change) =>
    app.sql(
      ['users', 'clients'].map((table) => `ALTER TABLE ${table} ${columns.map(change)}`).join(';'),
    );
  await alter((column) => `ADD ${column} text`);
  try {
    const account = await session.account();
    expect(await signInsOf(account)).toHaveLength(1);
    await account.request('mutation { exportPersonalData }');
  } finally {
    await alter((column) => `DROP ${column}`);
  }
});
