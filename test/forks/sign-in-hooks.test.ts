import { decodeJwt } from 'jose';
import { form } from '../../src/platform/index.ts';
import { newAddress, visit } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { MailServer } from '../support/mail.ts';
import { beginSignIn } from '../support/oauth.ts';
import { invite } from '../support/team-operations.ts';

const asking = (title) => (page) => ({
  title,
  body: form(page, { action: page.path, submit: 'Go' }),
});

let areStepsOn = false;
let lastCandidate;
const step = (name, stage) => ({
  name,
  stage,
  isNeeded: () => areStepsOn,
  show: asking(name),
  submit({ value }, candidate) {
    lastCandidate = candidate;
    return value('answer') === name;
  },
});

const feature = {
  signInMethods: [
    {
      name: 'badge',
      label: 'Use <your> badge',
      show: asking('Badge'),
      submit: async ({ value }) => ({ userId: value('badge') }),
    },
  ],
  // Listed against the order in which they run.
  signInSteps: [step('terms', 'conditions'), step('code', 'second-factor')],
};

const mail = new MailServer();
beforeAll(() => mail.start());
afterAll(() => mail.stop());
const app = useApp(async () => ({ env: { SMTP_URL: mail.url }, extraFeatures: [feature] }));

let user;
beforeEach(async () => {
  areStepsOn = false;
  user = await createUser(app);
  areStepsOn = true;
});

const byBadge = async (page, badge) => (await page.follow('Use <your> badge')).submit({ badge });

test.each([
  ['a password', 'password', (page) => page.submit({ email: user.email, password: user.password })],
  ["a feature's method", 'badge', (page) => byBadge(page, user.id)],
  [
    'a new account',
    'password',
    async (page) =>
      (await page.follow('Create an account')).submit({
        name: 'New',
        email: newAddress(),
        password: user.password,
      }),
  ],
])('a sign-in by %s passes each step, in the order of the stages', async (_way, method, begin) => {
  const { page, redeem } = await beginSignIn(app);
  const code = await begin(page);
  expect(code.title).toBe('code');
  expect(await code.submit({ answer: 'terms' })).toMatchObject({
    title: 'code',
    problem: 'That is not right.',
  });
  const terms = await code.submit({ answer: 'code' });
  expect(terms.title).toBe('terms');

  const session = await redeem(await terms.submit({ answer: 'terms' }));
  expect(lastCandidate.passed).toEqual([method, 'code']);
  expect(decodeJwt(session.tokens.id_token).sub).toBe(lastCandidate.userId);
});

test('a step cannot be skipped, nor taken without a first factor', async () => {
  const { page } = await beginSignIn(app);
  const uid = page.url.pathname.split('/').at(-1);
  expect((await page.browser.open(`/sign-in/${uid}/step`)).title).toBe('Sign in');

  await page.submit({ email: user.email, password: user.password });
  const resumed = await page.browser.open(`/oidc/auth/${uid}`);
  expect([resumed.title, resumed.leftFor]).toEqual(['Sign in', undefined]);
});

test('what one user has passed does not count for the next in that browser', async () => {
  areStepsOn = false;
  const other = await createUser(app);
  areStepsOn = true;
  const { page } = await beginSignIn(app);
  await (await byBadge(page, user.id)).submit({ answer: 'code' });
  expect((await byBadge(page, other.id)).title).toBe('code');
});

test("a feature's method lets no suspended user in", async () => {
  await app.sql('UPDATE users SET suspended_at = now() WHERE id = $1', [user.id]);
  const refused = await byBadge((await beginSignIn(app)).page, user.id);
  expect(refused).toMatchObject({
    status: 403,
    problem: 'This account is suspended, or does not exist.',
  });
});

test('a password on the invitation page does not stand in for the steps', async () => {
  areStepsOn = false;
  const { owner, roleIds } = await createOrganization(app);
  await invite(owner.api, [roleIds.member], user.email);
  const { link } = await mail.next(user.email);
  areStepsOn = true;

  const waiting = await (await visit(app, link)).submit({ password: user.password });
  expect(waiting.title).toMatch(/^Sign in to join/);
  expect((await (await user.session.browser.open(link)).submit()).title).toMatch(
    /^You have joined/,
  );
});

test('an app goes straight to a method by its name, and to our page by any other', async () => {
  const titleFor = async (direct_sign_in) =>
    (await beginSignIn(app, { parameters: { direct_sign_in } })).page.title;
  expect([await titleFor('badge'), await titleFor('../other')]).toEqual(['Badge', 'Sign in']);
});

test('a browser that is signed in skips a step that does not ask for it', async () => {
  const { page } = await beginSignIn(app, { browser: user.session.browser });
  expect(page.leftFor.searchParams.has('code')).toBe(true);
});
