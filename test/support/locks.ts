import pg from 'pg';
import { eventually } from './eventually.ts';

/** Makes every statement on the table wait. Returns the function that lets them go on. */
export async function lockTable(instance, table) {
  const client = new pg.Client(instance.config.DATABASE_URL);
  await client.connect();
  await client.query(`BEGIN; LOCK TABLE ${table}`);
  return () => client.end();
}

export function untilWaitingForLock(instance, count = 1) {
  return eventually(async () => {
    const waiting = await instance.sql(
      `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
    );
    expect(waiting.length).toBeGreaterThanOrEqual(count);
  });
}

/** As a change of access that does not end. Returns the function that ends it. */
export async function holdAccessLock(instance, organizationId) {
  const client = new pg.Client(instance.config.DATABASE_URL);
  await client.connect();
  await client.query('SELECT pg_advisory_lock(hashtextextended($1, 0))', [
    `access:${organizationId}`,
  ]);
  return () => client.end();
}

export function connectionsInUse({ platform }) {
  const { totalCount, idleCount } = platform.database.connections.pool;
  return totalCount - idleCount;
}
