import { inTransaction, SYSTEM } from '../../src/platform/context.ts';
import { recordEvent, recordEvents } from '../../src/platform/events/events.ts';
import { widgetCreated } from '../../templates/widgets/events.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { latestCursor, useSockets } from '../support/socket.ts';
import { createWidget, withWidgets } from '../support/widgets.ts';
import { targetsOf, useTwins } from './setup.ts';

const { app, twin } = useTwins(withWidgets());
const { connect, follow } = useSockets();

const transact = (work) => inTransaction(app.platform, { author: SYSTEM }, work);
const record = (ctx, organizationId, targetId) =>
  recordEvent(ctx, widgetCreated, { organizationId, targetId });

/** Records that many events at once, and returns their targets. */
async function recordMany(organizationId, length, changes = {}) {
  const all = Array.from({ length }, (_, n) => ({ organizationId, targetId: `${n}`, changes }));
  await transact((ctx) => recordEvents(ctx, widgetCreated, all));
  return targetsOf(all);
}

const backends = (condition) =>
  app.sql(`SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND ${condition}`);

test('without a cursor, a subscription has no history', async () => {
  const { owner } = await createOrganization(app);
  const earlier = await createWidget(owner.api);
  const { events } = connect(twin, owner.api.token).follow();
  await eventually(async () => {
    await createWidget(owner.api);
    expect(events[0]).toMatchObject({ action: 'widget.created', changes: { name: 'Plan' } });
  });
  expect(targetsOf(events)).not.toContain(earlier);
});

test("both instances' changes arrive at both, in the order of the audit log", async () => {
  const { owner } = await createOrganization(app);
  const subscriptions = [await follow(app, owner.api), await follow(twin, owner.api)];
  const apis = [owner.api, twin.api(owner.api.token)];
  await Promise.all(Array.from({ length: 20 }, (_, n) => createWidget(apis[n % 2])));

  const log = await owner.api.request(
    `{ organization { auditLog(first: 20) { nodes { targetId } } } }`,
  );
  const expected = targetsOf(log.organization.auditLog.nodes).reverse();
  for (const subscription of subscriptions) {
    expect(targetsOf(await subscription.until(expected.at(-1)))).toEqual(expected);
  }
});

test('a change that is rolled back never arrives', async () => {
  const { id, owner } = await createOrganization(app);
  const subscription = await follow(twin, owner.api);
  const failing = transact(async (ctx) => {
    await record(ctx, id, 'rolled back');
    throw new Error('Changed my mind');
  });
  await expect(failing).rejects.toThrow('Changed my mind');
  const widget = await createWidget(owner.api);
  expect(targetsOf(await subscription.until(widget))).toEqual([widget]);
});

test('a reconnecting client gets what began before its cursor and committed after it', async () => {
  const { id, owner } = await createOrganization(app);
  const socket = connect(twin, owner.api.token);
  const first = socket.follow(await latestCursor(owner.api));
  let overtaking, waiting;

  await transact(async (ctx) => {
    await ctx.acrossTenants.rows('SELECT pg_current_xact_id()');
    overtaking = await createWidget(owner.api);
    await first.until(overtaking);
    await record(ctx, id, 'slow');
    await ctx.acrossTenants.rows(
      `UPDATE audit_events SET id = '00000000-0000-7000-8000-000000000000' WHERE target_id = 'slow'`,
    );
    // This one cannot take a later number and yet commit sooner.
    waiting = createWidget(owner.api);
    await eventually(async () =>
      expect(await backends(`wait_event_type = 'Lock'`)).toHaveLength(1),
    );
    await socket.close();
  });

  expect(targetsOf(first.events)).toEqual([overtaking]);
  const second = connect(app, owner.api.token).follow(first.events[0].cursor);
  expect(targetsOf(await second.until(await waiting))).toEqual(['slow', await waiting]);
});

test('a backlog longer than one read arrives whole', async () => {
  const { id, owner } = await createOrganization(app);
  const cursor = await latestCursor(owner.api);
  const targets = await recordMany(id, 250);
  const subscription = connect(twin, owner.api.token).follow(cursor);
  expect(targetsOf(await subscription.until(targets.at(-1)))).toEqual(targets);
});

test('an instance whose LISTEN connection drops misses nothing, and listens again', async () => {
  const { owner } = await createOrganization(app);
  const subscriptions = [await follow(app, owner.api), await follow(twin, owner.api)];
  const bothListeners = async (except = []) => {
    const rows = await backends(`application_name = 'tenantry-listener' AND query LIKE 'LISTEN%'`);
    const pids = rows.map(({ pid }) => pid).filter((pid) => !except.includes(pid));
    expect(pids).toHaveLength(2);
    return pids;
  };
  const dropped = await eventually(bothListeners);

  await app.sql('SELECT pg_terminate_backend(pid) FROM unnest($1::int[]) pid', [dropped]);
  const during = await createWidget(owner.api);
  for (const subscription of subscriptions) await subscription.until(during);

  await eventually(() => bothListeners(dropped));
  const after = await createWidget(owner.api);
  for (const subscription of subscriptions) {
    expect(targetsOf(await subscription.until(after))).toEqual([during, after]);
  }
});

test('a subscriber that stops reading is disconnected, and can resume', async () => {
  const { id, owner } = await createOrganization(app);
  const socket = connect(twin, owner.api.token);
  const slow = socket.follow(await latestCursor(owner.api));
  await slow.until(await createWidget(owner.api));

  socket.webSocket.pause();
  const targets = await recordMany(id, 200, { padding: 'x'.repeat(100_000) });
  await eventually(() => {
    // A client that does not read learns of the disconnection only by writing.
    socket.webSocket.ping();
    expect(socket.closedWith).toBe(1006);
  });
  expect(slow.events.length).toBeLessThan(targets.length);

  const resumed = connect(twin, owner.api.token).follow(slow.events.at(-1).cursor);
  await resumed.until(targets.at(-1));
  expect(targetsOf([...slow.events.slice(1), ...resumed.events])).toEqual(targets);
});

test('1,000 subscribers on one instance all get an event, and idle without a connection', async () => {
  const { owner } = await createOrganization(app);
  const cursor = await latestCursor(owner.api);
  const greeting = await createWidget(owner.api);
  const subscriptions = [];
  while (subscriptions.length < 1000) {
    const batch = Array.from({ length: 100 }, () => connect(twin, owner.api.token).follow(cursor));
    for (const subscription of batch) await subscription.until(greeting);
    subscriptions.push(...batch);
  }

  const { pool } = twin.platform.database.connections;
  await eventually(() => expect(pool.idleCount).toBe(pool.totalCount));

  const widget = await createWidget(owner.api);
  for (const subscription of subscriptions) {
    expect(targetsOf(await subscription.until(widget))).toEqual([greeting, widget]);
  }
}, 120_000);
