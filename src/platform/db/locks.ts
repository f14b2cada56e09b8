import type { Db } from './db.ts';
import { NoRoomToWait } from './pool-share.ts';
import { TransactionDb } from './transaction-db.ts';

type Mode = 'exclusive' | 'shared';

/** Waits for named locks, which the transaction then holds until it ends. */
export async function lock(
  db: Db,
  names: readonly string[],
  mode: Mode = 'exclusive',
): Promise<void> {
  await take(db, 'pg_advisory_xact_lock', names, mode);
}

/**
 * For locks that many callers can queue for. The wait counts against these shares of the pool. If
 * one is full, the locks are taken only if they are free.
 */
export async function lockWithinShares(
  db: Db,
  names: readonly string[],
  mode: Mode,
  shares: readonly string[],
): Promise<void> {
  if (!(db instanceof TransactionDb)) throw new Error('A lock needs a transaction.');
  const release = db.countAgainst(shares);
  if (release) return lock(db, names, mode).finally(release);
  const { rows } = await take(db, 'pg_try_advisory_xact_lock', names, mode);
  if (!rows.every(({ taken }) => taken)) throw new NoRoomToWait(shares);
}

function take(db: Db, lockFunction: string, names: readonly string[], mode: Mode) {
  const call = `${lockFunction}${mode === 'shared' ? '_shared' : ''}(hashtextextended(name, 0))`;
  const text = `SELECT ${call} AS taken FROM unnest($1::text[]) AS name`;
  // Everyone takes them in the same order, so nobody deadlocks.
  return db.send({ text, values: [names.toSorted()] });
}
