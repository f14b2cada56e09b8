import { forbidden, form } from '../../src/platform/index.ts';
import { sweep } from '../../src/platform/jobs/sweep.ts';
import {
  askForReset,
  newAddress,
  signInProblem,
  visit,
  WRONG_CREDENTIALS,
} from '../support/account-flows.ts';
import { Browser } from '../support/browser.ts';
import { createUser } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { beginSignIn, signIn } from '../support/oauth.ts';
import { createOperator } from './operator-fixtures.ts';

/** A fork's method and second factor, which know nothing of attempts. */
const badges = {
  signInMethods: [
    { name: 'badge', label: 'Badge', show: ({ params }) => ({ userId: params.login_hint }) },
  ],
  signInSteps: [
    {
      name: 'pin',
      stage: 'second-factor',
      isNeeded: (_platform, { passed }) => passed[0] === 'badge',
      show: (page) => ({ title: 'PIN', body: form(page, { action: page.path, submit: 'Go' }) }),
      submit({ value }) {
        if (value('pin') === 'lost') throw forbidden('This badge was reported as lost.');
        return value('pin') === '1234';
      },
    },
  ],
};

const { app, mail } = useAppWithMail({ env: { RATE_LIMIT: 'on' }, extraFeatures: [badges] });

let operator;

beforeAll(async () => {
  operator = await createOperator(app, 'machine');
});

async function attemptsOf({ id }) {
  const { allUsers } = await operator.api.request(`{ allUsers(search: "${id}") { nodes {
    signInAttempts { createdAt method outcome ipAddress userAgent }
  } } }`);
  return allUsers.nodes[0].signInAttempts;
}

const outcomesOf = async (user) =>
  (await attemptsOf(user)).map(({ method, outcome }) => `${method} ${outcome}`);

const stored = async ({ id }) =>
  (await app.sql('SELECT FROM tenantry_sign_in_attempts WHERE user_id = $1', [id])).length;

const withBadge = async ({ id }) =>
  (await beginSignIn(app, { parameters: { direct_sign_in: 'badge', login_hint: id } })).page;

test('an operator sees the attempts of one account, newest first, and its user can export them', async () => {
  const [user, neighbour] = [await createUser(app), await createUser(app)];
  const browser = new Browser(app.url, { 'user-agent': 'x'.repeat(2_000) });
  const { page } = await beginSignIn(app, { browser });
  await page.submit({ email: user.email.toUpperCase(), password: 'wrong' });
  // A browser that has a session gives no credential.
  await signIn(app, user, { browser: user.session.browser });

  expect(await attemptsOf(user)).toEqual([
    {
      createdAt: expect.any(String),
      method: 'password',
      outcome: 'wrong_password',
      ipAddress: expect.stringMatching(/127\.0\.0\.1|::1/),
      userAgent: 'x'.repeat(300),
    },
    expect.objectContaining({ method: 'password', outcome: 'signed_in' }),
  ]);
  expect(await outcomesOf(neighbour)).toEqual(['password signed_in']);
  const api = await user.session.account();
  const { exportPersonalData } = await api.request('mutation { exportPersonalData }');
  expect(exportPersonalData.signInAttempts).toEqual(await attemptsOf(user));

  await api.request(`mutation { deleteAccount(password: "${user.password}") }`);
  expect(await stored(user)).toBe(0);
});

test('nothing is kept for an unknown address', async () => {
  const all = () => app.sql('SELECT id FROM tenantry_sign_in_attempts ORDER BY id');
  const before = await all();
  expect(await signInProblem(app, { email: newAddress(), password: 'x' })).toBe(WRONG_CREDENTIALS);
  expect(await all()).toEqual(before);
});

test("a fork's method and step are recorded, and so is a suspension", async () => {
  const user = await createUser(app);
  const refused = await (await withBadge(user)).submit({ pin: '0000' });
  await refused.submit({ pin: 'lost' });
  await refused.submit({ pin: '1234' });
  await operator.api.request(`mutation { suspendUser(id: "${user.id}") { id } }`);
  await withBadge(user);
  await signInProblem(app, user);
  expect(await outcomesOf(user)).toEqual([
    'password suspended',
    'badge suspended',
    'badge signed_in',
    'badge step_refused',
    'badge wrong_second_factor',
    'password signed_in',
  ]);
});

test('an account keeps 50 attempts, for 30 days', async () => {
  const user = await createUser(app);
  await app.sql(
    `INSERT INTO tenantry_sign_in_attempts (user_id, method, outcome, created_at)
     SELECT $1, 'old', 'signed_in', now() - interval '31 days' FROM generate_series(1, 60)`,
    [user.id],
  );
  await signIn(app, user);
  expect(await stored(user)).toBe(50);
  expect(await outcomesOf(user)).toEqual(['password signed_in']);
  await sweep(app.platform);
  expect(await stored(user)).toBe(1);
});

test('a sign-in works although its attempt cannot be recorded', async () => {
  const user = await createUser(app);
  const table = 'ALTER TABLE tenantry_sign_in_attempts';
  await app.sql(`${table} ADD CONSTRAINT broken CHECK (user_id <> '${user.id}') NOT VALID`);
  expect(await signInProblem(app, user)).toBeUndefined();
  expect(await stored(user)).toBe(1);
});

test('a reset on the phone lets the locked desktop in, and asking for one does not', async () => {
  const user = await createUser(app);
  const { email } = user;
  const known = { browser: user.session.browser, parameters: { prompt: 'login' } };
  const desktops = async () => [
    (await beginSignIn(app)).page,
    (await beginSignIn(app, known)).page,
  ];
  for (const page of await desktops()) {
    for (let n = 0; n < 13; n++) await page.submit({ email, password: 'wrong' });
  }
  // A flood of refusals is not written down one by one.
  expect((await outcomesOf(user)).slice(0, 2)).toEqual([
    'password too_many_attempts',
    'password wrong_password',
  ]);

  const { link } = await askForReset(app, mail, email);
  for (const page of await desktops())
    expect((await page.submit({ email, password: user.password })).status).toBe(429);
  const password = 'a new password';
  await (await visit(app, link)).submit({ password });
  for (const page of await desktops()) {
    expect((await page.submit({ email, password })).leftFor.searchParams.has('code')).toBe(true);
  }
});
