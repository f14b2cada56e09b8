import pg from 'pg';
import { eventually } from '../../support/eventually.ts';

export const CREATE_WIDGET = `mutation ($name: String!) {
  createWidget(input: { name: $name }) { id }
}`;
export const LIST_WIDGETS = `{ organization { id widgets(first: 100) { nodes { name } } } }`;

/** Calls `step(0)` to `step(count - 1)` from that many clients at once, and returns the results. */
export async function inParallel({ count, clients }, step) {
  const results = [];
  let next = 0;
  async function client() {
    for (let index = next++; index < count; index = next++) results[index] = await step(index);
  }
  await Promise.all(Array.from({ length: clients }, client));
  return results;
}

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

export const statusOf = async (instance, path) => (await fetch(instance.url + path)).status;

export function untilNoJobIsLeft(instance) {
  return eventually(
    async () => {
      const left = 'SELECT attempts, locked_by, last_error FROM graphile_worker.jobs';
      expect(await instance.sql(left)).toEqual([]);
    },
    { timeoutMs: 60_000 },
  );
}
