import type { Db } from './db.ts';

/** Waits for named locks, which the transaction then holds until it ends. */
export async function lock(
  db: Db,
  names: readonly string[],
  mode: 'exclusive' | 'shared' = 'exclusive',
): Promise<void> {
  const take = mode === 'shared' ? 'pg_advisory_xact_lock_shared' : 'pg_advisory_xact_lock';
  // Everyone takes them in the same order, so nobody deadlocks.
  const text = `SELECT ${take}(hashtextextended(name, 0)) FROM unnest($1::text[]) AS name`;
  await db.send({ text, values: [names.toSorted()], isFixed: true });
}
