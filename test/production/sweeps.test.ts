import { enqueue, inTransaction, SYSTEM } from '../../src/platform/index.ts';
import { sweep } from '../../src/platform/jobs/sweep.ts';
import { mailJob } from '../../src/platform/mail/send-mail.ts';
import { signUp } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { latestCursor, useSockets } from '../support/socket.ts';
import { createRole, invite } from '../support/team-operations.ts';

const app = useApp({ env: { WORKER: 'off' } });

const { connect } = useSockets();

async function rowsAfterSweep(table) {
  await sweep(app.platform);
  return (await app.sql(`SELECT FROM ${table}`)).length;
}

async function inviteSomeone() {
  const { owner, roleIds } = await createOrganization(app);
  await invite(owner.api, [roleIds.member]);
}

test.each([
  ['account_links', '0 days', () => signUp(app)],
  ['invitations', '30 days', inviteSomeone],
  [`client_secrets WHERE client_id = 'demojob'`, '0 days', () => {}],
  [`issuer_records WHERE kind = 'AuthorizationCode'`, '0 days', () => createUser(app)],
  [`issuer_records WHERE kind = 'RefreshToken'`, '1 day', () => createUser(app)],
])('%s are kept until %s after they expire', async (rows, grace, create) => {
  const [table] = rows.split(' ');
  await create();
  const { length } = await app.sql(`SELECT FROM ${rows}`);
  expect(length).toBeGreaterThan(0);
  const expire = (margin) =>
    app.sql(
      `UPDATE ${table} SET expires_at = now() - $1::interval + $2::interval
       WHERE ctid IN (SELECT ctid FROM ${rows} LIMIT 1)`,
      [grace, margin],
    );
  await expire('1 minute');
  expect(await rowsAfterSweep(rows)).toBe(length);
  await expire('-1 minute');
  expect(await rowsAfterSweep(rows)).toBe(length - 1);
});

test('an old sign-in stays for as long as it has a token', async () => {
  const { id } = await createUser(app);
  const signIns = `sign_ins WHERE user_id = '${id}'`;
  await app.sql(`UPDATE sign_ins SET created_at = now() - interval '1 year'`);
  expect(await rowsAfterSweep(signIns)).toBe(1);
  await app.sql(`UPDATE issuer_records SET expires_at = now() - interval '2 days'`);
  expect(await rowsAfterSweep(signIns)).toBe(0);
});

test('the only signing key stays, however old', async () => {
  await app.sql(`UPDATE signing_keys SET signs_from = now() - interval '1 year'`);
  expect(await rowsAfterSweep('signing_keys')).toBe(1);
});

test('a worker sweeps by itself, batch after batch, and spares a running count', async () => {
  await app.sql(`INSERT INTO rate_limits SELECT n, 1, 0 FROM generate_series(1, 10001) n`);
  await app.sql(`INSERT INTO rate_limits VALUES ('running', 1, $1)`, [Date.now() + 600_000]);
  const worker = await app.startTwin({ WORKER: 'on' });
  await eventually(async () => {
    expect(await app.sql('SELECT key FROM rate_limits LIMIT 2')).toEqual([{ key: 'running' }]);
  }).finally(worker.stop);
});

test('events are kept for ever, or for AUDIT_RETENTION_DAYS, and an older cursor is refused', async () => {
  const { id, owner } = await createOrganization(app);
  const cursor = await latestCursor(owner.api);
  for (const days of [31, 29]) {
    const target = await createRole(owner.api, []);
    const age = `UPDATE audit_events SET created_at = now() - $2 * interval '1 day' WHERE target_id = $1`;
    await app.sql(age, [target, days]);
  }
  const roleEvents = `audit_events WHERE organization_id = '${id}' AND action = 'role.created'`;
  expect(await rowsAfterSweep(roleEvents)).toBe(2);
  const forgetful = await app.startTwin({ AUDIT_RETENTION_DAYS: '30' });
  await sweep(forgetful.platform).finally(forgetful.stop);
  expect(await rowsAfterSweep(roleEvents)).toBe(1);
  expect(await connect(app, owner.api.token).follow(cursor).ending()).toMatchObject({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining('older than the events that are kept'),
  });
});

test('an empty job queue is dropped, unless a job is just joining it', async () => {
  const queues = `graphile_worker._private_job_queues WHERE queue_name = 'tenant'`;
  const add = (ctx) => enqueue(ctx, mailJob, [{ payload: {}, queue: 'tenant' }]);
  const finishJobs = () => app.sql('DELETE FROM graphile_worker._private_jobs');
  await inTransaction(app.platform, { author: SYSTEM }, add);
  expect(await rowsAfterSweep(queues)).toBe(1);
  await finishJobs();
  await inTransaction(app.platform, { author: SYSTEM }, async (ctx) => {
    await add(ctx);
    expect(await rowsAfterSweep(queues)).toBe(1);
  });
  await finishJobs();
  expect(await rowsAfterSweep(queues)).toBe(0);
});
