import type { Job as StoredJob } from 'graphile-worker';
import type { Platform } from '../context.ts';

// When a job is queued under the key of one that is running, graphile-worker takes the key and the
// remaining attempts from that one. If it then fails, it looks like a job that was given up.

/** For a row of the job queue: another job has taken over its work. */
export const IS_SUPERSEDED = `(key IS NULL AND flags ? 'had_key') IS TRUE`;

/** Before the job runs, so that it also holds for one whose process is killed. */
export async function rememberKey({ database }: Platform, { id, key, flags }: StoredJob) {
  if (key === null || flags?.had_key) return;
  await database.acrossTenants.rows(
    `UPDATE graphile_worker._private_jobs SET flags = coalesce(flags, '{}') || '{"had_key": true}' WHERE id = $1`,
    [id],
  );
}

export async function dropSuperseded({ database }: Platform): Promise<void> {
  await database.acrossTenants.rows(
    `DELETE FROM graphile_worker._private_jobs WHERE ${IS_SUPERSEDED} AND locked_at IS NULL`,
  );
}
