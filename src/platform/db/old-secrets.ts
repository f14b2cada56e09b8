import { conflict } from '../errors.ts';
import type { Db } from './db.ts';

// For a table of secrets in which the current one has no `expires_at`, and a replaced one has its end.

/** Each is one more secret that can leak, and one more hash or signature on every request. A daily rotation needs 7. */
const MAX_OLD_SECRETS = 10;

/**
 * Makes way for a new secret. With an overlap, the current one ends after it, and older ones keep
 * their own ends. Without, all end now. `owner` has the columns that say whose they are. The caller
 * must hold a lock that keeps other rotations out.
 */
export async function retireSecrets(
  db: Db,
  table: string,
  owner: Record<string, string>,
  overlapSeconds: number,
): Promise<void> {
  const values = [overlapSeconds, ...Object.values(owner)];
  const isOwn = Object.keys(owner)
    .map((column, index) => `${column} = $${index + 2}`)
    .join(' AND ');
  await db.rows(`DELETE FROM ${table} WHERE ${isOwn} AND ($1 = 0 OR expires_at <= now())`, values);
  if (overlapSeconds === 0) return;

  const earlier = await db.rows<{ endsAt: Date }>(
    `WITH replaced AS (
       UPDATE ${table} SET expires_at = now() + $1 * interval '1 second'
       WHERE ${isOwn} AND expires_at IS NULL
     )
     SELECT expires_at AS "endsAt" FROM ${table} WHERE ${isOwn} AND expires_at IS NOT NULL ORDER BY 1`,
    values,
  );
  const nextToEnd = earlier.at(-MAX_OLD_SECRETS);
  if (!nextToEnd) return;
  throw conflict(
    `${MAX_OLD_SECRETS} replaced secrets still work, which is the most. Wait until ${nextToEnd.endsAt.toISOString()}, or rotate without an overlap, which ends them all.`,
    'overlapSeconds',
  );
}

/** For each key, when the last replaced secret ends. `source` is whatever follows FROM, with its WHERE. */
export async function oldSecretsEnds(db: Db, keys: readonly string[], source: string) {
  const sql = `SELECT max(expires_at) AS "endsAt" FROM ${source} AND expires_at > now()`;
  const rows = await db.rowForEach<{ endsAt: Date | null }>(keys, sql);
  return rows.map((row) => row?.endsAt ?? null);
}
