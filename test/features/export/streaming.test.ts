import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { useApp } from '../../support/app.ts';
import { createForkedDatabase } from '../../support/database.ts';
import { eventually } from '../../support/eventually.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { lockTable, untilWaitingForLock } from '../../support/locks.ts';
import { DELETE_ORGANIZATION, REMOVE_MEMBER, setRoles } from '../../support/team-operations.ts';
import { beginExport, exportEvents, refusalOf, takeExport } from './operations.ts';

// The smallest pool that can export, which has room for one export.
const app = useApp(async () => ({
  env: {
    DATABASE_POOL_SIZE: '2',
    // Longer than a test, so that these never end a wait.
    LOCK_TIMEOUT_MS: '90000',
    STATEMENT_TIMEOUT_MS: '90000',
    WORKER: 'off',
    DATABASE_URL: await createForkedDatabase(`
      CREATE TABLE bulk (organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE, text text);
      CALL isolate_tenant_table('bulk');
      -- Each cursor has a moment of its own, unless the transaction gives all of them one.
      CREATE POLICY in_snapshot ON bulk AS RESTRICTIVE
        USING (current_setting('transaction_isolation') = 'repeatable read')`),
  },
}));

/** With more data than the sockets hold, so its export waits for the client. */
async function createLarge(members = {}) {
  const team = await createOrganization(app, members);
  const fill = `INSERT INTO bulk SELECT $1, repeat('x', 1000000) FROM generate_series(1, 30)`;
  await app.sql(fill, [team.id]);
  return team;
}

let large, small;
beforeAll(async () => {
  [large, small] = [await createLarge(), await createOrganization(app)];
});

const snapshots = () =>
  app.sql(`SELECT FROM pg_locks WHERE relation = 'bulk'::regclass AND mode = 'AccessShareLock'
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`);
const untilNoneRuns = () =>
  eventually(async () => expect(await snapshots()).toEqual([]), { timeoutMs: 10_000 });
afterEach(untilNoneRuns);

const cutsIn = ({ logs }) =>
  logs.filter(({ msg }) => msg === 'an export was cut off').map(({ err }) => err.message);
const expectCut = (running) => expect(running.finish().then(() => 'whole')).rejects.toThrow();

async function withTwin(settings, work) {
  const twin = await app.startTwin(settings);
  await work(twin).finally(twin.stop);
}

test('it shows one moment, while the organization works on', async () => {
  const running = await beginExport(app, large.owner.api);
  await large.owner.api.request(
    'mutation { updateOrganization(input: { description: "Later" }) { id } }',
  );
  // Until the live check is due.
  await sleep(300);
  expect(await snapshots()).toHaveLength(1);
  const text = await running.finish();
  expect(text.match(/^{"table":"bulk"/gm)).toHaveLength(30);
  expect([text.includes(large.slug), text.includes('Later')]).toEqual([true, false]);
});

test.each([
  [
    'is removed',
    ({ owner, partner }) => owner.api.request(REMOVE_MEMBER, { memberId: partner.memberId }),
  ],
  ['loses a permission', (team) => setRoles(team.owner.api, team.partner, [team.roleIds.admin])],
  ['loses the organization', ({ owner }) => owner.api.request(DELETE_ORGANIZATION)],
])('it is cut off when the caller %s', async (_how, takeAway) => {
  const team = await createLarge({ partner: ['owner'] });
  const running = await beginExport(app, team.partner.api);
  await takeAway(team);
  // The last check counts for a quarter of a second.
  await sleep(300);
  await expectCut(running);
});

test('it is cut off when the database drops its connection', async () => {
  const running = await beginExport(app, large.owner.api);
  await app.sql(`SELECT pg_terminate_backend(pid) FROM pg_locks WHERE relation = 'bulk'::regclass
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`);
  await expectCut(running);
  await takeExport(app, small.owner.api);
});

test('it gives way to a migration, even of a table to come, and while its live check waits', async () => {
  const running = await beginExport(app, large.owner.api);
  await sleep(300);
  const unlock = await lockTable(app, 'sign_ins');
  const cut = expectCut(running);
  try {
    await untilWaitingForLock(app);
    await app.sql(
      `DO $$ BEGIN SET LOCAL lock_timeout = '10s'; LOCK TABLE roles IN ACCESS EXCLUSIVE MODE; END $$`,
    );
  } finally {
    await unlock();
  }
  await cut;
  expect(cutsIn(app).at(-1)).toContain('A change of a table');
});

test('it does not wait for a migration that is under way', async () => {
  const unlock = await lockTable(app, 'invitation_roles');
  const refusal = await refusalOf(app, small.owner.api).finally(unlock);
  expect(refusal).toMatchObject({ status: 503, code: 'SERVICE_UNAVAILABLE' });
});

test('few run at once, and a client that hangs up frees its place', async () => {
  const before = [await exportEvents(app, small), (await exportEvents(app, large)).length];
  const running = await beginExport(app, large.owner.api);
  const [own, other] = await Promise.all([large, small].map((it) => refusalOf(app, it.owner.api)));
  expect(own).toMatchObject({ status: 429, message: expect.stringContaining('is running') });
  expect(other).toMatchObject({ status: 503, retryAfter: 10 });
  expect(await exportEvents(app, small)).toEqual(before[0]);
  expect(await exportEvents(app, large)).toHaveLength(before[1] + 1);
  running.hangUp();
  await untilNoneRuns();
  await takeExport(app, small.owner.api);
});

test.each(['EXPORT_IDLE_SECONDS', 'EXPORT_TIMEOUT_SECONDS'])('%s ends it', (setting) =>
  withTwin({ [setting]: '1' }, async (twin) => {
    const running = await beginExport(twin, large.owner.api);
    await untilNoneRuns();
    expect(cutsIn(twin)).toEqual([expect.stringContaining(setting)]);
    await expectCut(running);
  }),
);

test('a server that stops cuts it off', () =>
  withTwin({}, async (twin) => {
    const running = await beginExport(twin, large.owner.api);
    await twin.stop();
    expect(cutsIn(twin)).toEqual(['The server is stopping.']);
    await expectCut(running);
  }));

test('over HTTP/1.0, which has no mark for the end, a cut is a reset', () =>
  withTwin({}, async (twin) => {
    const socket = connect(twin.config.PORT, 'localhost');
    const authorization = `Authorization: Bearer ${large.owner.api.token}`;
    socket.write(`GET /organization/export HTTP/1.0\r\n${authorization}\r\n\r\n`);
    await once(socket, 'readable');
    await twin.stop();
    // Node.js may report a reset as the end when it reads, but not when it writes.
    socket.write('\r\n');
    await expect(socket.toArray().then(() => 'whole')).rejects.toThrow('write ECONNRESET');
  }));

test('a pool of one connection is never given to an export', () =>
  withTwin({ DATABASE_POOL_SIZE: '1' }, async (twin) => {
    expect((await refusalOf(twin, small.owner.api)).message).toContain('DATABASE_POOL_SIZE');
  }));
