import { randomUUID } from 'node:crypto';
import { inHashingTurn } from '../../src/features/accounts/hashing-turns.ts';
import { importData } from '../../src/features/import/import.service.ts';
import { workFor } from '../../src/platform/db/work-scope.ts';
import { inTransaction } from '../../src/platform/index.ts';
import { askForReset, newAddress } from '../support/account-flows.ts';
import { Browser } from '../support/browser.ts';
import { eventually } from '../support/eventually.ts';
import { createUser } from '../support/fixtures.ts';
import { HASHES } from '../support/foreign-hashes.ts';
import { connectionsInUse, lockTable } from '../support/locks.ts';
import { useAppWithMail } from '../support/mail.ts';
import { beginSignIn } from '../support/oauth.ts';
import { DELETE_ACCOUNT } from '../support/team-operations.ts';

const { app, mail } = useAppWithMail({ env: { RATE_LIMIT: 'on' } });
beforeEach(() => app.sql('DELETE FROM rate_limits'));

const NEW_PASSWORD = 'a brand new password';
const CHANGE_PASSWORD = `mutation ($password: String!) {
  changePassword(currentPassword: $password, newPassword: "${NEW_PASSWORD}")
}`;

const times = (count, work) => Promise.all(Array.from({ length: count }, work));
const hashAs = (caller, work) =>
  workFor(
    () => caller,
    () => inHashingTurn(work),
  );
const attempt = async ({ email, password }) =>
  (await beginSignIn(app)).page.submit({ email, password });
const countOf = async (limit) =>
  (
    await app.sql(
      `SELECT coalesce(sum(points), 0)::int AS n FROM rate_limits WHERE key LIKE $1 || ':%'`,
      [limit],
    )
  )[0].n;

/** Runs the work while a hash of each of these callers runs or waits. */
async function whileHashing(callers, work) {
  let open;
  const gate = new Promise((resolve) => (open = resolve));
  const held = Promise.allSettled(callers.map((caller) => hashAs(caller, () => gate)));
  try {
    return await work();
  } finally {
    open();
    await held;
  }
}
const FULL_QUEUE = Array.from({ length: 202 }, (_, n) => `caller ${n}`);

describe('a burst', () => {
  test("of wrong passwords stops at the network's limit, and the refused ones count nowhere", async () => {
    const guess = () => attempt({ email: newAddress(), password: 'wrong' });
    await guess();
    await app.sql(`UPDATE rate_limits SET points = 97 WHERE key LIKE 'failed sign-ins from your%'`);
    const statuses = (await times(10, guess)).map(({ status }) => status);
    expect(statuses.toSorted()).toEqual([...Array(3).fill(400), ...Array(7).fill(429)]);
    expect(await countOf('failed sign-ins from your network')).toBe(100);
    expect(await countOf('failed sign-ins to this account')).toBe(4);
  });

  test('of right passwords passes, and leaves no count', async () => {
    const user = await createUser(app);
    const pages = await times(16, () => beginSignIn(app));
    const { email, password } = user;
    const answers = await Promise.all(pages.map(({ page }) => page.submit({ email, password })));
    expect(answers.map(({ status }) => status)).toEqual(Array(16).fill(303));
    expect(await countOf('failed sign-ins%')).toBe(0);
  });

  test('of right passwords does not use the last attempt twice', async () => {
    const { email, password } = await createUser(app);
    await attempt({ email, password: 'wrong' });
    await app.sql(`UPDATE rate_limits SET points = 9 WHERE key LIKE 'failed sign-ins:%'`);
    const pages = await times(3, () => beginSignIn(app));
    const answers = await Promise.all(pages.map(({ page }) => page.submit({ email, password })));
    expect(answers.map(({ status }) => status)).toEqual([303, 303, 303]);
  });

  test('of passwords in mutations is counted before any is hashed, and a right one refunded', async () => {
    const { id, session, password } = await createUser(app);
    const api = await session.account();
    let guesses;
    await whileHashing([id], async () => {
      guesses = times(10, () => api.refusal(DELETE_ACCOUNT, { password: 'wrong' }));
      await eventually(async () => expect(await countOf('wrong passwords')).toBe(10));
      expect((await api.refusal(DELETE_ACCOUNT, { password })).code).toBe('RATE_LIMITED');
    });
    await guesses;
    await app.sql('DELETE FROM rate_limits');
    await api.request(CHANGE_PASSWORD, { password });
    expect(await countOf('wrong passwords')).toBe(0);
  });
});

describe('hashes', () => {
  test("run two at a time, and a caller's flood is not ahead of another's", async () => {
    const begun = [];
    await whileHashing(Array(51).fill('noisy'), async () => {
      await expect(hashAs('noisy', async () => 1)).rejects.toThrow(/Too many passwords/);
      await hashAs('quiet', async () => begun.push('quiet'));
      let third;
      await whileHashing(['second'], async () => {
        third = hashAs('third', async () => begun.push('third'));
        await app.sql('SELECT 1');
        expect(begun).toEqual(['quiet']);
      });
      await third;
    });
  });

  test('that were imported have a place of their own', async () => {
    const email = newAddress();
    const { hash: passwordHash, password } = HASHES['bcrypt $2b'];
    await app.import({ users: [{ name: 'Imported', email, passwordHash }] });
    const guess = () => attempt({ email, password: `not ${password}` });
    expect((await whileHashing(['one', 'two'], guess)).status).toBe(400);
  });

  test('are refused on every path once too many wait, and such an attempt is not counted', async () => {
    const [user, imported] = [await createUser(app), newAddress()];
    const { hash: passwordHash, password } = HASHES['bcrypt $2b'];
    await app.import({ users: [{ name: 'Imported', email: imported, passwordHash }] });
    const api = await user.session.account();
    const { page: signUp } = await beginSignIn(app, { parameters: { first_screen: 'register' } });
    const answers = await whileHashing(FULL_QUEUE, () =>
      Promise.all([
        attempt(user),
        attempt({ email: imported, password }),
        signUp.submit({ name: 'New', email: newAddress(), password: NEW_PASSWORD }),
        api.refusal(CHANGE_PASSWORD, { password: user.password }),
      ]),
    );
    for (const { problem, message } of answers)
      expect(problem ?? message).toMatch(/Too many passwords/);
    expect(await countOf('failed sign-ins%')).toBe(0);
    expect(await countOf('wrong passwords')).toBe(0);
  });

  test('come before the locks of a reset, and not at all for a dead link', async () => {
    const { link } = await askForReset(app, mail, (await createUser(app)).email);
    const page = await new Browser(app.url).open(link);
    await whileHashing(FULL_QUEUE, async () => {
      const dead = await page.submit({ token: 'dead', password: NEW_PASSWORD });
      expect([dead.status, dead.headers.get('retry-after')]).toEqual([400, null]);
      const release = await lockTable(app, 'users IN EXCLUSIVE MODE');
      const { problem } = await page.submit({ password: NEW_PASSWORD }).finally(release);
      expect(problem).toMatch(/Too many passwords/);
    });
  });

  test('of a mutation wait without a connection, and count for nothing if the password changes', async () => {
    const [user, other] = [await createUser(app), await createUser(app)];
    const api = await user.session.account();
    let refusal;
    await whileHashing([user.id], async () => {
      refusal = api.refusal(CHANGE_PASSWORD, { password: user.password });
      await eventually(async () => expect(await countOf('wrong passwords')).toBe(1));
      await eventually(() => expect(connectionsInUse(app)).toBe(0));
      await app.sql(
        'UPDATE passwords SET hash = (SELECT hash FROM passwords WHERE user_id = $2) WHERE user_id = $1',
        [user.id, other.id],
      );
    });
    expect(await refusal).toMatchObject({ code: 'BAD_USER_INPUT', field: 'currentPassword' });
    expect(await countOf('wrong passwords')).toBe(1);
  });

  test("of an import fit in its caller's queue", async () => {
    const author = { type: 'system', id: randomUUID() };
    const users = Array.from({ length: 55 }, () => ({
      name: 'New',
      email: newAddress(),
      password: NEW_PASSWORD,
    }));
    await inTransaction(app.platform, { author }, (ctx) => importData(ctx, { users }));
    expect((await attempt(users[54])).status).toBe(303);
  });
});
