import { decodeJwt } from 'jose';
import { setAddress } from '../../../src/features/accounts/index.ts';
import { mailCodeJob } from '../../../src/features/mailed-codes/mail.job.ts';
import { inTransaction, SYSTEM } from '../../../src/platform/index.ts';
import {
  askForReset,
  newAddress,
  signInProblem,
  signUp,
  visit,
  WRONG_CREDENTIALS,
} from '../../support/account-flows.ts';
import { Browser } from '../../support/browser.ts';
import { dumpDatabase, unique } from '../../support/database.ts';
import { eventually } from '../../support/eventually.ts';
import { createUser } from '../../support/fixtures.ts';
import { useAppWithMail } from '../../support/mail.ts';
import { beginSignIn } from '../../support/oauth.ts';
import { askForCode, codeIn, receiveCode, WRONG_CODE } from './operations.ts';

const { app, mail } = useAppWithMail({ env: { MAILED_CODES: 'on', RATE_LIMIT: 'on' } });

beforeEach(() => app.sql('DELETE FROM rate_limits'));

const receive = (user, options = {}) => receiveCode(app, mail, user, options);
const isIn = (page) => page.leftFor?.searchParams.has('code') === true;

async function outcomesOf({ id }) {
  const sql = `SELECT outcome FROM tenantry_sign_in_attempts WHERE user_id = $1 AND method = 'mailed-code' ORDER BY id`;
  return (await app.sql(sql, [id])).map(({ outcome }) => outcome);
}

const allMailed = () =>
  eventually(async () => {
    const sql = 'SELECT FROM graphile_worker.jobs WHERE task_identifier = ANY ($1)';
    expect(await app.sql(sql, [[mailCodeJob.name, 'send_mail']])).toEqual([]);
  });

test('it is off until the setting turns it on', async () => {
  const twin = await app.startTwin({ MAILED_CODES: undefined, PUBLIC_URL: undefined });
  const { page } = await beginSignIn(twin, { parameters: { direct_sign_in: 'mailed-code' } });
  const direct = await page.browser.open(`${page.url.pathname}/with/mailed-code`);
  await twin.stop();
  expect([page.title, page.html.includes('Mail me a code')]).toEqual(['Sign in', false]);
  expect(direct.dom.text).toContain('not found');
});

test('a code signs in as one factor, is not stored, and leaves the password alone', async () => {
  const user = await createUser(app);
  const { page, code, redeem } = await receive(user);
  expect(await dumpDatabase(app.config.DATABASE_URL)).not.toMatch(new RegExp(`\\b${code}\\b`));
  const again = await page.submit({ code: 'wrong' });
  const session = await redeem(await again.submit({ code: ` ${code.replace(/.{4}/, '$& ')}` }));
  expect(decodeJwt(session.tokens.id_token)).toMatchObject({ sub: user.id, amr: ['email'] });
  expect(await outcomesOf(user)).toEqual(['wrong_code', 'signed_in']);
  expect(await signInProblem(app, user)).toBeUndefined();
});

test('the pages and the mail are in German too', async () => {
  const { email } = await createUser(app);
  const { page } = await askForCode(app, email, { parameters: { ui_locales: 'de' } });
  expect(page.title).toBe('Sehen Sie in Ihr Postfach');
  expect(
    isIn(await page.submit({ code: codeIn(await mail.about(email, 'Ihr Anmeldecode')) })),
  ).toBe(true);
});

test('a code works once, also in a race', async () => {
  const user = await createUser(app);
  const { enter } = await receive(user);
  const pages = await Promise.all([enter(), enter(), enter()]);
  expect(pages.some(isIn)).toBe(true);
  expect((await outcomesOf(user)).filter((it) => it === 'signed_in')).toHaveLength(1);
});

test('a second click is no error, and signs nobody in after a sign-out', async () => {
  const { page, enter } = await receive(await createUser(app));
  await enter();
  expect((await enter()).title).toBe('You are signed in');
  await (await page.browser.open('/oidc/session/end')).submit();
  expect((await enter()).problem).toMatch(WRONG_CODE);
});

test('a browser that lost the answer to its code cannot use it again, and gets in by a new one', async () => {
  const user = await createUser(app);
  const { page, code } = await receive(user);
  const cookiesBefore = await page.browser.jar.clone();
  await page.submit({ code });
  page.browser.jar = cookiesBefore;
  const refused = await page.submit({ code });
  expect(refused.problem).toMatch(WRONG_CODE);
  const again = await (await refused.follow('Ask for a new code')).submit();
  expect(isIn(await again.submit({ code: codeIn(await mail.next(user.email)) }))).toBe(true);
});

test('a code works only in the browser that asked, and for its own address', async () => {
  const [user, neighbour] = [await createUser(app), await createUser(app)];
  const { page, code, enter } = await receive(user);
  const elsewhere = await receive(neighbour);
  for (let n = 0; n < 5; n++)
    expect((await elsewhere.page.submit({ email: user.email, code })).problem).toMatch(WRONG_CODE);
  expect((await elsewhere.page.submit({ code })).problem).toMatch(WRONG_CODE);
  expect((await new Browser(app.url).open(page.url)).title).toBe('This page has expired');
  expect(isIn(await enter())).toBe(true);
});

const rename = (user, email) =>
  inTransaction(app.platform, { author: SYSTEM }, (ctx) => setAddress(ctx, user.id, email));

test.each(
  Object.entries({
    'after 10 minutes': ({ id }) =>
      app.sql(
        `UPDATE tenantry_mailed_codes SET created_at = now() - interval '601 seconds' WHERE user_id = $1`,
        [id],
      ),
    'with a new code': (_user, page) => page.follow('Ask for a new code').then((it) => it.submit()),
    'after five guesses at once': (_user, page) =>
      Promise.all(['1', '2', '3', '4', '5'].map((code) => page.submit({ code }))),
    async 'with a new password'({ email }) {
      const { link } = await askForReset(app, mail, email);
      await (await visit(app, link)).submit({ password: 'a new password' });
    },
    async 'with a new address, even if the old one returns'(user) {
      await rename(user, newAddress());
      await rename(user, user.email);
    },
    'with the account': async ({ session, password }) =>
      (await session.account()).request(`mutation { deleteAccount(password: "${password}") }`),
  }),
)('a code ends %s', async (_when, end) => {
  const user = await createUser(app);
  const { page, enter } = await receive(user);
  await end(user, page);
  expect((await enter()).problem).toMatch(WRONG_CODE);
});

test('a suspended account is refused, and gets no further code', async () => {
  const user = await createUser(app);
  const { enter } = await receive(user);
  await app.sql('UPDATE users SET suspended_at = now() WHERE id = $1', [user.id]);
  expect((await enter()).problem).toMatch(/suspended/);
  expect(await outcomesOf(user)).toEqual(['suspended']);
  expect((await askForCode(app, user.email)).page.title).toBe('Check your mail');
  await allMailed();
  expect(mail.sentTo(user.email)).toHaveLength(1);
});

test('an unknown address meets the same pages and limits, and gets no mail and no account', async () => {
  async function journey(email) {
    const { page: first } = await beginSignIn(app, {
      parameters: { direct_sign_in: 'mailed-code' },
    });
    const pages = [];
    for (let codes = 0; codes < 6; codes++) {
      const page = await first.submit({ email });
      pages.push(page);
      for (let n = 0; n < (codes < 4 ? 4 : 0); n++) pages.push(await page.submit({ code: '1' }));
    }
    return pages.map(({ status, dom }) => `${status} ${dom.structuredText.replace(email, '')}`);
  }
  const [{ email }, unknown] = [await createUser(app), newAddress()];
  const seen = await journey(email);
  expect(await journey(unknown)).toEqual(seen);
  expect(seen.filter((it) => it.startsWith('429'))).toEqual([
    expect.stringContaining('Too many wrong mailed codes'),
    expect.stringContaining('Too many codes for this address'),
  ]);
  await allMailed();
  expect(mail.sentTo(unknown)).toEqual([]);
  expect(await app.sql('SELECT FROM users WHERE email = $1', [unknown])).toEqual([]);
});

test('a network can ask for only so many codes', async () => {
  const { page } = await beginSignIn(app, { parameters: { direct_sign_in: 'mailed-code' } });
  expect((await page.submit({ email: 'no address' })).problem).toMatch(/must be an email address/);
  await page.submit({ email: newAddress() });
  await app.sql(`UPDATE rate_limits SET points = 100 WHERE key LIKE 'codes for your network%'`);
  expect((await page.submit({ email: newAddress() })).problem).toMatch(/codes for your network/);
});

test('it takes over an unverified account as a reset does', async () => {
  const stranger = await signUp(app);
  const [api, name] = [await stranger.session.account(), unique('org')];
  await api.request(`mutation { createOrganization(input: { name: "${name}" }) { id } }`);
  const { enter, redeem } = await receive(stranger);
  const owner = await (await redeem(await enter())).account();

  expect((await owner.request('{ viewer { emailVerified } }')).viewer.emailVerified).toBe(true);
  expect((await stranger.session.refresh()).body.error).toBe('invalid_grant');
  expect(await signInProblem(app, stranger)).toBe(WRONG_CREDENTIALS);
  const { link } = await mail.about(stranger.email, 'Are these organizations yours?');
  expect((await visit(app, link)).dom.text).toContain(name);
});
