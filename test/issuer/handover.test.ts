import { decodeJwt } from 'jose';
import { CHALLENGE, createEnrolledUser } from '../features/mfa/operations.ts';
import { useOidcWorld, viewerOf } from '../features/sso/oidc-world.ts';
import {
  ageSignIns,
  askForReset,
  invitationStatus,
  newAddress,
  signUp,
} from '../support/account-flows.ts';
import { Browser } from '../support/browser.ts';
import { unique } from '../support/database.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { beginSignIn, signIn } from '../support/oauth.ts';
import { INVITE, REVOKE } from '../support/team-operations.ts';

const { app, mail, createCustomer, signOn, answer } = useOidcWorld();
const password = 'a password of their own';

let acme, other;
beforeAll(async () => {
  [acme, other] = await Promise.all([createCustomer(), createOrganization(app)]);
});

/** Invites the address to `other`, and opens the mailed link. */
async function openInvitation(email, browser = new Browser(app.url), input = {}) {
  const { inviteMember } = await other.owner.api.request(INVITE, {
    input: { email, roleIds: [other.roleIds.member], ...input },
  });
  const sent = await mail.about(email, `Join ${other.name}`);
  return { id: inviteMember.id, sent, page: await browser.open(sent.link) };
}

async function acceptAsNewcomer() {
  const email = newAddress();
  const { page } = await openInvitation(email);
  return { email, password, joined: await page.submit({ name: 'New', password }) };
}

const continueOf = (page) => new URL(page.dom.querySelector('a.button').getAttribute('href'));

/** What an app does when Continue asks it for a sign-in. */
const goOn = (page, parameters = {}) =>
  beginSignIn(app, {
    browser: page.browser,
    parameters: { login_hint: continueOf(page).searchParams.get('login_hint'), ...parameters },
  });

const openReset = async (browser, email) =>
  browser.open((await mail.about(email, 'Choose a new password')).link);

const finish = async ({ page, redeem }) => viewerOf(await redeem(page));
const signOut = async (browser) => (await browser.open('/oidc/session/end')).submit();

describe('after an invitation', () => {
  test("Continue asks the sender's app for a sign-in, which shows no page", async () => {
    const { email, joined } = await acceptAsNewcomer();
    const { origin, searchParams } = continueOf(joined);
    expect({ origin, ...Object.fromEntries(searchParams) }).toEqual({
      origin: 'http://localhost:3000',
      iss: `${app.url}/oidc`,
      login_hint: email,
      organization_id: other.id,
      organization_slug: other.slug,
    });
    expect(await finish(await goOn(joined))).toMatchObject({ email, organizationIds: [other.id] });
  });

  test('an app that ignores that shows no page either, but only once, even with a copy of the cookie', async () => {
    const { email, joined } = await acceptAsNewcomer();
    const copy = Object.assign(new Browser(app.url), { jar: await joined.browser.jar.clone() });
    expect((await finish(await beginSignIn(app, { browser: joined.browser }))).email).toBe(email);
    expect((await beginSignIn(app, { browser: copy })).page.title).toBe('Sign in');
  });

  test('a request for a credential, for another user or from a native app gets the form', async () => {
    const { joined } = await acceptAsNewcomer();
    const client = { id: unique('native'), redirectUri: 'com.example.app:/back' };
    await app.import({
      clients: [{ id: client.id, name: 'N', type: 'native', redirectUris: [client.redirectUri] }],
    });
    for (const { page } of [
      await goOn(joined, { prompt: 'login' }),
      await goOn(joined, { max_age: '5' }),
      await goOn(joined, { login_hint: newAddress() }),
      await beginSignIn(app, { client, browser: joined.browser }),
    ]) {
      expect(page.title).toBe('Sign in');
    }
    expect((await goOn(joined)).page.leftFor.searchParams.has('code')).toBe(true);
  });

  test('the password counts for 10 minutes', async () => {
    const { email, joined } = await acceptAsNewcomer();
    await ageSignIns(
      app,
      (await app.sql('SELECT id FROM users WHERE email = $1', [email]))[0],
      601,
    );
    await app.sql(
      `UPDATE issuer_records
       SET payload = payload::jsonb || jsonb_build_object('passwordAt', (payload ->> 'passwordAt')::int - 601)
       WHERE kind = 'Handover' AND payload ->> 'email' = $1`,
      [email],
    );
    expect((await goOn(joined)).page.title).toBe('Sign in');
  });

  test('the password no longer counts after a reset elsewhere', async () => {
    const { email, joined } = await acceptAsNewcomer();
    const { link } = await askForReset(app, mail, email);
    await (await new Browser(app.url).open(link)).submit({ password: 'another password' });
    expect((await goOn(joined)).page.title).toBe('Sign in');
  });

  test("another user's session is replaced only for a request that names the invitee", async () => {
    const [invitee, first] = await Promise.all([createUser(app), createUser(app)]);
    const { browser } = first.session;
    const joined = await (await openInvitation(invitee.email, browser)).page.submit(invitee);
    expect(joined.html).toContain(`signs ${first.email} out`);
    expect((await finish(await beginSignIn(app, { browser }))).id).toBe(first.id);
    const { page, redeem } = await goOn(joined);
    // oidc-provider signs the earlier user out, by a form that sends itself.
    expect((await viewerOf(await redeem(await page.submit()))).id).toBe(invitee.id);
  });

  test('a sign-out leaves nothing that signs in', async () => {
    const { browser } = await signIn(app, other.owner);
    const { page } = await openInvitation(newAddress(), browser);
    const joined = await page.submit({ name: 'New', password });
    await signOut(browser);
    expect((await goOn(joined)).page.title).toBe('Sign in');
  });

  test('nor does one in a browser that had no session yet', async () => {
    const { joined } = await acceptAsNewcomer();
    await signOut(joined.browser);
    expect((await goOn(joined)).page.title).toBe('Sign in');
  });
});

describe('an invitee with a second factor', () => {
  async function reachChallenge() {
    const user = await createEnrolledUser(app);
    const { id, page } = await openInvitation(user.email);
    const signingIn = await goOn(await page.submit({ password: user.password }));
    expect([signingIn.page.title, await invitationStatus(app, id)]).toEqual([CHALLENGE, 'PENDING']);
    const pass = async () =>
      signingIn.redeem(await signingIn.page.submit({ code: user.nextCode() }));
    return { id, pass };
  }

  test('joins once they have given it, in time for the ID token', async () => {
    const { tokens } = await (await reachChallenge()).pass();
    expect(decodeJwt(tokens.id_token).organizations).toEqual([other.id]);
  });

  test('is signed in, but no member, if the invitation was revoked meanwhile', async () => {
    const { id, pass } = await reachChallenge();
    await other.owner.api.request(REVOKE, { id });
    expect((await viewerOf(await pass())).organizationIds).toEqual([]);
  });
});

test('"Sign in another way" accepts for the invitee, and for nobody else', async () => {
  const invitee = await createUser(app);
  const { id, page } = await openInvitation(invitee.email);
  const waiting = await page.press('Sign in another way');
  await (await goOn(waiting)).page.submit(acme.owner);
  expect(await invitationStatus(app, id)).toBe('PENDING');

  await signOut(page.browser);
  await (await goOn(await page.press('Sign in another way'))).page.submit(invitee);
  expect(await invitationStatus(app, id)).toBe('ACCEPTED');
});

test('two invitations wait for one sign-in, through a sign-out', async () => {
  const invitee = await createUser(app);
  const { id, page } = await openInvitation(invitee.email);
  const waiting = await page.press('Sign in another way');
  await acme.owner.api.request(INVITE, {
    input: { email: invitee.email, roleIds: [acme.roleIds.member] },
  });
  const { link } = await mail.about(invitee.email, `Join ${acme.name}`);
  await (await page.browser.open(link)).press('Sign in another way');
  await signOut(page.browser);
  expect(await invitationStatus(app, id)).toBe('PENDING');
  const { page: form, redeem } = await goOn(waiting);
  const { organizationIds } = await finish({ page: await form.submit(invitee), redeem });
  expect(organizationIds).toEqual([acme.id, other.id].sort());
});

test('a reset that holds organizations still accepts the invitation', async () => {
  const { email, session } = await signUp(app);
  const api = await session.account();
  await api.request(`mutation { createOrganization(input: { name: "${unique('org')}" }) { id } }`);
  const { page } = await openInvitation(email);
  await (await page.follow('Forgot')).submit();
  const joined = await (await openReset(page.browser, email)).submit({ password });
  expect(joined.html).toContain('See the organizations');
  expect((await finish(await goOn(joined))).organizationIds).toEqual([other.id]);
});

test('a tab that asks for a credential takes the password from a reset elsewhere', async () => {
  const user = await createUser(app);
  const options = { browser: user.session.browser, parameters: { prompt: 'login' } };
  const { page, redeem } = await beginSignIn(app, options);
  const { link } = await askForReset(app, mail, user.email);
  await (await new Browser(app.url).open(link)).submit({ password });
  const back = await page.submit({ email: user.email, password });
  expect((await finish({ page: back, redeem })).id).toBe(user.id);
});

test('an invitation that waits for a sign-in outlasts a reset in it', async () => {
  const { email } = await createUser(app);
  const { id, page } = await openInvitation(email);
  const { page: form } = await goOn(await page.press('Sign in another way'));
  await (await form.follow('Forgot')).submit();
  await (await (await openReset(page.browser, email)).submit({ password })).follow('Continue');
  expect(await invitationStatus(app, id)).toBe('ACCEPTED');
});

test("a guest's mail and page say so, and a member's do not", async () => {
  for (const isGuest of [true, false]) {
    const { sent, page } = await openInvitation(newAddress(), undefined, { isGuest });
    for (const text of [sent.text, page.html]) expect(text.includes('be a guest')).toBe(isGuest);
  }
});

describe('a member who has only single sign-on', () => {
  test.each(['the same browser', 'another device'])(
    'joins another organization by a new mail, in %s',
    async (where) => {
      const person = acme.person();
      const { browser } = await signOn(acme, person);
      const { id, page } = await openInvitation(person.email, browser);
      expect((await page.press('Mail me a link')).title).toBe('Check your mail');
      expect(await invitationStatus(app, id)).toBe('PENDING');
      const device = where === 'another device' ? new Browser(app.url) : browser;
      const joined = await (await openReset(device, person.email)).submit({ password });
      expect(await finish(await goOn(joined))).toMatchObject({
        confinedToOrganizationId: null,
        organizationIds: [acme.id, other.id].sort(),
      });
    },
  );

  test('gets neither a password nor the other organization from the provider and the invitation', async () => {
    const person = acme.person();
    const { browser } = await signOn(acme, person);
    const { id, page } = await openInvitation(person.email, browser);
    const withPassword = page.dom.querySelector('form[action="/invitation"]');
    const refused = await page.submit({ afterSignIn: undefined, password }, withPassword);
    expect(refused.problem).toMatch(/password is wrong/);

    const { page: form, redeem } = await goOn(await page.press('Sign in another way'));
    const back = await answer(await form.submit({ email: person.email }), person);
    expect((await viewerOf(await redeem(back))).confinedToOrganizationId).toBe(acme.id);
    expect(await invitationStatus(app, id)).toBe('PENDING');
  });

  test("does not accept someone else's invitation by a reset", async () => {
    const person = acme.person();
    await signOn(acme, person);
    const { id, sent } = await openInvitation(newAddress());
    const browser = new Browser(app.url);
    await (await browser.open(`/forgot-password?invitation=${sent.token}`)).submit(person);
    const done = await (await openReset(browser, person.email)).submit({ password });
    expect([done.title, await invitationStatus(app, id)]).toEqual([
      'Your password is set',
      'PENDING',
    ]);
  });

  async function askToAddFactor() {
    const person = acme.person();
    const { browser } = await signOn(acme, person);
    const { page } = await beginSignIn(app, { browser, parameters: { acr_values: 'mfa' } });
    const sent = await (await page.follow('Forgot')).submit();
    return { email: person.email, browser, sent };
  }

  test('goes on to add a factor from the page that sets their password', async () => {
    const { email, browser } = await askToAddFactor();
    const done = await (await openReset(browser, email)).submit({ password });
    expect((await beginSignIn(app, { browser })).page.title).toBe('Sign in');
    expect((await done.follow('Continue')).title).toBe('Add a second factor');
  });

  test('goes on in the first tab after setting it on another device, but only with it', async () => {
    const { email, sent } = await askToAddFactor();
    await (await openReset(new Browser(app.url), email)).submit({ password });
    const form = await sent.follow('Back to sign in');
    expect((await sent.browser.open(`${form.url.pathname}/step`)).title).toBe('Sign in');
    expect((await form.submit({ email, password })).title).toBe('Add a second factor');
  });
});
