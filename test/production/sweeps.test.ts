import { sweep } from '../../src/platform/jobs/sweep.ts';
import { signUp } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { invite } from '../support/team-operations.ts';

const app = useApp({ env: { WORKER: 'off' } });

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
