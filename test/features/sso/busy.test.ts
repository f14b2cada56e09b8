import { eventually } from '../../support/eventually.ts';
import { holdAccessLock, untilWaitingForLock } from '../../support/locks.ts';
import { useOidcWorld, viewerOf } from './oidc-world.ts';

const { app, createCustomer, signOn } = useOidcWorld({ LOCK_TIMEOUT_MS: '1000' });

test('a first sign-on outwaits an organization that is busy for longer than a lock is waited for', async () => {
  const customer = await createCustomer();
  const release = await holdAccessLock(app, customer.id);
  const session = signOn(customer, customer.person());
  const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  try {
    await untilWaitingForLock(app);
    await eventually(async () => expect(await app.sql(waiting)).toEqual([]));
  } finally {
    await release();
  }
  expect((await viewerOf(await session)).organizationIds).toEqual([customer.id]);
});
