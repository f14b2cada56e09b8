import { randomUUID } from 'node:crypto';
import { changeAccess, enqueue, inTransaction, SYSTEM } from '../../src/platform/index.ts';
import { ACCEPT_BY_ID } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, createUser, DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { holdAccessLock, lockTable, untilWaitingForLock } from '../support/locks.ts';
import { signIn } from '../support/oauth.ts';
import { invite } from '../support/team-operations.ts';

const [POOL, SHARE] = [6, 3];

const started = { count: 0 };
function readGate({ database }) {
  started.count += 1;
  return database.acrossTenants.rows('TABLE gate');
}
const echo = async (db, keys) => (await db.rows('SELECT 1')) && keys;
const route = (path, handle) => ({ method: 'GET', path, isPublic: true, handle });
const job = { name: 'read_gate', concurrency: POOL, maxAttempts: 1, run: readGate };

const app = useApp({
  env: {
    DATABASE_POOL_SIZE: String(POOL),
    LOCK_TIMEOUT_MS: '60000',
    STATEMENT_TIMEOUT_MS: '60000',
    TRUST_PROXY: '127.0.0.1,::1',
  },
  extraFeatures: [
    {
      jobs: [job],
      routes: [
        route('/gate', readGate),
        route('/look-up', ({ database }) => database.lookUp(echo, 'found')),
      ],
    },
  ],
});
beforeAll(() => app.sql('CREATE TABLE gate ()'));

const times = (count, work) => Promise.all(Array.from({ length: count }, work));
const someone = () => ({ type: 'user', id: randomUUID() });
const get = (path) => fetch(app.url + path, { headers: { 'x-forwarded-for': '192.0.2.1' } });
const waiting = () =>
  app.sql(
    `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
  );
const readGateAs = (author) =>
  inTransaction(app.platform, { author }, (ctx) => {
    started.count += 1;
    return ctx.acrossTenants.rows('TABLE gate');
  });

describe('work that names no share gets half of the pool:', () => {
  const author = someone();
  const unattributed = () => app.platform.database.acrossTenants.rows('SELECT 1');
  const queueJob = () =>
    inTransaction(app.platform, { author: someone() }, (ctx) =>
      enqueue(ctx, job, [{ payload: {} }]),
    );

  test.each([
    ["an author's", () => readGateAs(author), unattributed],
    ["a network's, but not its shared lookups", () => get('/gate'), () => get('/look-up')],
    ["a job's", queueJob, unattributed],
    ["nobody's", () => readGateAs(SYSTEM), () => undefined],
  ])('%s', async (_whose, work, otherWork) => {
    started.count = 0;
    const release = await lockTable(app, 'gate');
    const burst = times(POOL, work);
    try {
      await eventually(() => expect(started.count).toBe(POOL));
      await untilWaitingForLock(app, SHARE);
      const answer = await otherWork();
      if (answer instanceof Response) expect(await answer.text()).toBe('found');
      await signIn(app, DEMO_USER);
      expect(await waiting()).toHaveLength(SHARE);
    } finally {
      await release();
      await burst;
    }
  });
});

test('two shares together leave connections for whoever has none', async () => {
  const authors = [someone(), someone()];
  const release = await lockTable(app, 'gate');
  const burst = Promise.all(authors.map((author) => times(SHARE, () => readGateAs(author))));
  try {
    await untilWaitingForLock(app, SHARE + 1);
    await signIn(app, DEMO_USER);
    expect(await waiting()).toHaveLength(SHARE + 1);
  } finally {
    await release();
    await burst;
  }
});

test('transactions that fill a share can each get a second connection', async () => {
  const author = someone();
  let begun = 0;
  const rows = await times(SHARE, () =>
    inTransaction(app.platform, { author }, async (ctx) => {
      await ctx.acrossTenants.rows('SELECT 1');
      begun += 1;
      await eventually(() => expect(begun).toBe(SHARE));
      return app.platform.database.acrossTenants.oneRow('SELECT 1 AS one');
    }),
  );
  expect(rows).toEqual(Array(SHARE).fill({ one: 1 }));
});

describe("waiting for an organization's access lock", () => {
  const change = ({ hasConnection }) =>
    inTransaction(app.platform, { author: someone() }, async (ctx) => {
      if (hasConnection) await ctx.acrossTenants.rows('SELECT 1');
      return changeAccess(ctx, [ORG_1], async () => 'changed');
    }).catch(({ code }) => code);

  test('queues outside the pool, if the transaction has no connection yet', async () => {
    const release = await holdAccessLock(app, ORG_1);
    const burst = times(2 * POOL, () => change({ hasConnection: false }));
    try {
      await untilWaitingForLock(app, SHARE);
      await signIn(app, DEMO_USER);
      expect(await waiting()).toHaveLength(SHARE);
    } finally {
      await release();
    }
    expect(await burst).toEqual(Array(2 * POOL).fill('changed'));
  });

  test('begins again beyond the share and one more, if it has one', async () => {
    // Twice, to see that the places come back.
    for (let round = 0; round < 2; round++) {
      const release = await holdAccessLock(app, ORG_1);
      const admitted = times(SHARE + 1, () => change({ hasConnection: true }));
      let further;
      try {
        await untilWaitingForLock(app, SHARE + 1);
        further = change({ hasConnection: true });
        await signIn(app, DEMO_USER);
        expect(await waiting()).toHaveLength(SHARE + 1);
      } finally {
        await release();
      }
      expect([...(await admitted), await further]).toEqual(Array(SHARE + 2).fill('changed'));
    }
  });

  test('makes a mutation from outside begin again, and queue outside the pool', async () => {
    const { id, owner } = await createOrganization(app);
    const invitees = await times(POOL + 2, async () => {
      const { email, session } = await createUser(app);
      return { api: await session.account(), id: await invite(owner.api, [], email) };
    });
    const release = await holdAccessLock(app, id);
    const answers = Promise.all(invitees.map(({ api, id }) => api.attempt(ACCEPT_BY_ID, { id })));
    try {
      await untilWaitingForLock(app, SHARE + 1);
      await signIn(app, DEMO_USER);
      expect(await waiting()).toHaveLength(SHARE + 1);
    } finally {
      await release();
    }
    expect((await answers).flatMap(({ errors }) => errors ?? [])).toEqual([]);
  });

  test('is not needed for a lock that is free, however full the share is', async () => {
    const { connections } = app.platform.database;
    const places = Array.from({ length: SHARE + 1 }, () => connections.shares.tryToAdd([ORG_1]));
    const outcome = await change({ hasConnection: true });
    for (const release of places) release();
    expect(outcome).toBe('changed');
  });
});
