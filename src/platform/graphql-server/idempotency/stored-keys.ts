import type { Db } from '../../db/db.ts';

// The table behind Idempotency-Key. Every time here is the database's, so instances need not agree.

export const KEYS_TABLE = 'tenantry_idempotency_keys';

const KEPT_FOR = `interval '24 hours'`;
/** A request that gives no sign of life for this long counts as dead. */
const RUNNING_UNTIL = `clock_timestamp() + interval '5 seconds'`;
export const HEARTBEAT_MS = 1_000;

interface StoredKey {
  encryptedFingerprint: string;
  encryptedAnswer: string | null;
  isRunning: boolean;
}

export const findKey = (db: Db, id: string) =>
  db.firstRow<StoredKey>(
    `SELECT encrypted_fingerprint AS "encryptedFingerprint", encrypted_answer AS "encryptedAnswer",
       running_until > clock_timestamp() AS "isRunning"
     FROM ${KEYS_TABLE} WHERE id = $1 AND expires_at > clock_timestamp()`,
    [id],
  );

/** Returns whether the transaction had written anything before: only then does it have an id. */
export async function markKey(db: Db, id: string, encryptedFingerprint: string): Promise<boolean> {
  const [{ hasWritten }] = await Promise.all([
    db.oneRow<{ hasWritten: boolean }>(
      'SELECT pg_current_xact_id_if_assigned() IS NOT NULL AS "hasWritten"',
    ),
    db.rows(
      `INSERT INTO ${KEYS_TABLE} VALUES ($1, $2, NULL, ${RUNNING_UNTIL}, clock_timestamp() + ${KEPT_FOR})
       ON CONFLICT (id) DO UPDATE SET encrypted_fingerprint = $2, encrypted_answer = NULL,
         running_until = excluded.running_until, expires_at = excluded.expires_at`,
      [id, encryptedFingerprint],
    ),
  ]);
  return hasWritten;
}

export const keepRunning = (db: Db, id: string) =>
  db.rows(`UPDATE ${KEYS_TABLE} SET running_until = ${RUNNING_UNTIL} WHERE id = $1`, [id]);

export const storeAnswer = (db: Db, id: string, encryptedAnswer: string | null) =>
  db.rows(`UPDATE ${KEYS_TABLE} SET encrypted_answer = $2, running_until = now() WHERE id = $1`, [
    id,
    encryptedAnswer,
  ]);

export const forgetKey = (db: Db, id: string) =>
  db.rows(`DELETE FROM ${KEYS_TABLE} WHERE id = $1`, [id]);
