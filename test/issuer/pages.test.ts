import { brand } from '../../src/brand.ts';
import { de } from '../../src/locales/de.ts';
import { askForReset, newAddress, signUp, visit } from '../support/account-flows.ts';
import { Browser } from '../support/browser.ts';
import { createOrganization, createUser, DEMO_USER } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { beginSignIn, signIn, SPA, WEB } from '../support/oauth.ts';
import { asClient, createClient, invite, REMOVE_MEMBER } from '../support/team-operations.ts';
import { importClient } from './grants.ts';

const { app, mail } = useAppWithMail();
const REGISTER = { first_screen: 'register' };
const newcomer = () => ({ name: 'Newcomer', email: newAddress(), password: 'a good password' });
const continueOf = ({ dom }) => dom.querySelector('a.button')?.getAttribute('href');
const focusOf = ({ dom }) => dom.querySelectorAll('[autofocus]').map((input) => input.id);

async function invitationMail(api, roleIds, email = newAddress()) {
  await invite(api, roleIds, email);
  return mail.next(email);
}

/** Posts may race, but a tab follows one redirect at a time, with the cookies of the one before. */
function resumeInTurn(browser) {
  const open = browser.open.bind(browser);
  let last = Promise.resolve();
  browser.open = (address, init) =>
    address.pathname?.startsWith('/oidc/auth/')
      ? (last = last.then(() => open(address, init)))
      : open(address, init);
}

describe('Continue', () => {
  const appUrl = 'https://app.example.com/home?from=<pages>';
  const importApp = () =>
    importClient(app, { type: 'web', redirectUris: [WEB.redirectUri], appUrl });

  test('leads to the app of the sign-up, also from another browser', async () => {
    const user = newcomer();
    const { page } = await beginSignIn(app, { client: await importApp(), parameters: REGISTER });
    await page.submit(user);
    const verify = await visit(app, (await mail.next(user.email)).link);
    expect(continueOf(await verify.submit(user))).toBe(appUrl);
    const reset = await visit(app, (await askForReset(app, mail, user.email)).link);
    expect(continueOf(await reset.submit(user))).toBe(appUrl);
    expect(continueOf(await reset.browser.open(reset.url))).toBe(appUrl);
  });

  test('leads to the app that the browser came from', async () => {
    const { email } = await createUser(app);
    const { page } = await beginSignIn(app, { client: await importApp() });
    await (await page.browser.open('/forgot-password')).submit({ email });
    const reset = await page.browser.open((await mail.next(email)).link);
    expect(continueOf(await reset.submit({ password: 'a new password' }))).toBe(appUrl);
  });

  test("leads an invitee to the sender's app, by the origin that it signs in at", async () => {
    const { owner, roleIds } = await createOrganization(app);
    const page = await visit(app, (await invitationMail(owner.api, [roleIds.member])).link);
    expect(continueOf(await page.submit(newcomer()))).toMatch('http://localhost:3000/?iss=');
  });

  test('leads to APP_URL, unless the client has an address of its own', async () => {
    const twin = await app.startTwin({ APP_URL: 'https://example.com/start' });
    const from = async (id) =>
      continueOf(
        await new Browser(twin.url).open('/unknown', {
          headers: { cookie: `_app=client_id=${id}` },
        }),
      );
    const ids = [(await importApp()).id, SPA.id, 'https://example.org/', '%00'];
    const addresses = await Promise.all(ids.map(from)).finally(twin.stop);
    expect(addresses).toEqual([appUrl, ...Array(3).fill('https://example.com/start')]);
  });
});

describe('"Create account"', () => {
  const accountsOf = ({ email }) => app.sql('SELECT FROM users WHERE email = $1', [email]);

  test.each([
    ['before the first is answered', (click) => Promise.all([click(), click()])],
    ['after the first has reached the app', async (click) => [await click(), await click()]],
  ])('takes a second click %s', async (_when, clickTwice) => {
    const user = newcomer();
    const { page, redeem } = await beginSignIn(app, { parameters: REGISTER });
    resumeInTurn(page.browser);
    const answers = await clickTwice(() => page.submit(user));
    for (const answer of answers) await redeem(answer);
    expect(await accountsOf(user)).toHaveLength(1);
  });

  test('signs in to no account but its own, and only with its password', async () => {
    const user = newcomer();
    const { page } = await beginSignIn(app, { parameters: REGISTER });
    expect((await page.submit({ ...user, ...DEMO_USER })).problem).toContain(
      'already has an account',
    );
    await page.submit(user);
    expect((await page.submit({ ...user, password: 'another password' })).status).toBe(400);
  });

  test('leaves a page for Back, which leads on to the app', async () => {
    const { page } = await beginSignIn(app, { parameters: REGISTER });
    await page.submit(newcomer());
    const back = await page.browser.open(page.url);
    expect([back.status, back.title, continueOf(back)]).toEqual([
      200,
      'You are signed in',
      'http://localhost:3000/',
    ]);
  });

  test('leaves nothing behind that signs in after a sign-out', async () => {
    const { page } = await beginSignIn(app, { parameters: REGISTER });
    await page.submit(newcomer());
    await (await page.browser.open('/oidc/session/end')).submit();
    const again = await page.browser.open(`/oidc/auth/${page.url.pathname.split('/')[2]}`);
    expect([again.leftFor, again.title]).toEqual([undefined, 'Create your account']);
  });
});

test.each(['/unknown', '/oidc/unknown', '/sign-in', '/%zz'])(
  '%s is a page for a browser',
  async (path) => {
    const page = await visit(app, path);
    expect([page.title, continueOf(page)]).toEqual(['Page not found', `${app.url}/`]);
    expect(page.status).toBe(404);
    expect((await fetch(app.url + path)).headers.get('content-type')).not.toContain('html');
  },
);

test('a form that is too large for /oidc/auth gets a page', async () => {
  const body = new URLSearchParams({ state: 'x'.repeat(300_000) });
  const page = await new Browser(app.url).open('/oidc/auth', { method: 'POST', body });
  expect([page.status, continueOf(page)]).toEqual([413, `${app.url}/`]);
});

test('the first field that needs the user has the focus', async () => {
  const { page } = await beginSignIn(app);
  expect(focusOf(page)).toEqual(['email']);
  expect(focusOf(await page.submit({ ...DEMO_USER, password: 'wrong' }))).toEqual(['password']);
  const register = await page.follow('Create an account');
  expect(focusOf(register)).toEqual(['name']);
  expect(focusOf(await register.submit({ ...newcomer(), email: 'nothing' }))).toEqual(['email']);
});

test('an accepted invitation greets a second click, and nobody else', async () => {
  const { name, owner, roleIds } = await createOrganization(app);
  const page = await visit(app, (await invitationMail(owner.api, [roleIds.member])).link);
  const clicks = await Promise.all([page.submit(newcomer()), page.submit(newcomer())]);
  expect(clicks.map(({ title }) => title)).toEqual(Array(2).fill(`You have joined ${name}`));
  for (const other of [
    await page.submit({ password: 'another password' }),
    await visit(app, page.url),
  ]) {
    expect([other.status, other.title]).toEqual([400, 'This invitation has been accepted']);
  }
});

test('an accepted invitation tells a removed member nothing of the organization', async () => {
  const { id, name, owner, roleIds } = await createOrganization(app);
  const page = await visit(app, (await invitationMail(owner.api, [roleIds.member])).link);
  await page.submit(newcomer());
  const sql = 'SELECT id AS "memberId" FROM members WHERE organization_id = $1 AND id <> $2';
  const [member] = await app.sql(sql, [id, owner.memberId]);
  await owner.api.request(REMOVE_MEMBER, member);
  const again = await page.submit(newcomer());
  expect([again.title, again.html.includes(name)]).toEqual([
    'This invitation has been accepted',
    false,
  ]);
});

test('the invitation mail names the sender and the roles', async () => {
  const { id, name, owner, roleIds } = await createOrganization(app);
  expect((await invitationMail(owner.api, [roleIds.member, roleIds.admin])).text).toContain(
    `${owner.name} has invited you to join ${name} on ${brand.name} as admin and member.`,
  );
  const client = await createClient(owner.api, [roleIds.admin]);
  const [{ name: sender }] = await app.sql('SELECT name FROM clients WHERE id = $1', [client.id]);
  const { text } = await invitationMail(await asClient(app, client, { id }), [roleIds.member]);
  expect(text).toContain(`${sender} has invited you`);
});

describe('the language', () => {
  const speaking = (language) => new Browser(app.url, { 'accept-language': language });
  const languageOf = ({ dom }) => dom.querySelector('html').getAttribute('lang');
  const SET_LOCALE =
    'mutation ($locale: String) { updateProfile(input: { locale: $locale }) { locale } }';
  const setLocale = async ({ session }, locale) =>
    (await session.account()).request(SET_LOCALE, { locale });

  test.each([
    ['de', 'en', 'en', 'de'],
    ['fr de-CH en', null, 'en', 'de'],
    ['en', 'de', 'de', 'en'],
    ['fr', 'de-AT', 'en', 'de'],
    ['', 'en', 'de', 'en'],
    ['', 'fr', 'fr, en;q=0.2, DE;q=0.5', 'de'],
    ['', null, 'de;q=0, __proto__', 'en'],
  ])(
    'of ui_locales "%s", locale %s and Accept-Language "%s" is %s',
    async (ui_locales, locale, accepted, language) => {
      const user = await createUser(app);
      await setLocale(user, locale);
      const { browser } = await signIn(app, user, { browser: speaking(accepted) });
      const { page } = await beginSignIn(app, {
        browser,
        parameters: { ui_locales, prompt: 'login' },
      });
      const forgot = await browser.open('/forgot-password');
      await forgot.submit(user);
      const { link, html } = await mail.next(user.email);
      const pages = [
        page,
        forgot,
        await browser.open(link),
        await browser.open('/oidc/session/end'),
      ];
      expect(pages.map(languageOf)).toEqual(Array(4).fill(language));
      expect(html).toContain(`<html lang="${language}">`);
    },
  );

  test('of a sign-up is kept for mails, and for their pages in any browser', async () => {
    const user = newcomer();
    await (
      await beginSignIn(app, { parameters: { ...REGISTER, ui_locales: 'de' } })
    ).page.submit(user);
    const { subject, link } = await mail.next(user.email);
    expect(subject).toBe(de.mails['verify-email'].subject);
    expect((await speaking('en').open(link)).title).toBe(de.verify.title);
  });

  test("of an invitation is the recipient's, or else the sender's", async () => {
    const { owner, roleIds } = await createOrganization(app);
    const known = await createUser(app);
    await Promise.all([setLocale(owner, 'de'), setLocale(known, 'en')]);
    const subjectFor = async (email) =>
      (await invitationMail(owner.api, [roleIds.member], email)).subject;
    expect(await subjectFor(known.email)).toMatch(/^Join/);
    expect(await subjectFor(newAddress())).toMatch(/^Einladung/);
  });

  test.each([
    ['blankName', { name: ' ' }],
    ['longName', { name: 'x'.repeat(101) }],
    ['badEmail', { email: 'nothing' }],
    ['longEmail', { email: `${'x'.repeat(250)}@example.com` }],
    ['shortPassword', { password: 'short' }],
    ['longPassword', { password: 'x'.repeat(257) }],
    ['addressTaken', { email: DEMO_USER.email }],
  ])('is also that of the refusal %s', async (key, fields) => {
    const { page } = await beginSignIn(app, { browser: speaking('de'), parameters: REGISTER });
    expect((await page.submit({ ...newcomer(), ...fields })).problem).toBe(de.refusals[key]);
  });

  test('of an account must be a language tag', async () => {
    const account = await (await signUp(app)).session.account();
    expect(await account.refusal(SET_LOCALE, { locale: 'de_DE' })).toMatchObject({
      field: 'locale',
    });
  });
});
