import { inTransaction, SYSTEM, type Platform } from '../context.ts';

// graphile-worker keeps a row for each queue for ever, and reads them all to fetch a job. Its own
// clean-up can drop a queue that an uncommitted job is joining, and that job would never run.

/** Queues share 64 locks, because PostgreSQL has room for only so many. */
const LOCK = `hashtext('job queues'), hashtext(queue_name) & 63`;

/** Keeps the queue `queue_name` from being dropped until the transaction ends. */
export const KEEP_QUEUE = `pg_advisory_xact_lock_shared(${LOCK})`;

export function dropEmptyQueues(platform: Platform): Promise<void> {
  const empty = `graphile_worker._private_job_queues WHERE locked_at IS NULL AND NOT EXISTS (
    SELECT FROM graphile_worker._private_jobs WHERE job_queue_id = _private_job_queues.id
  )`;
  return inTransaction(platform, { author: SYSTEM }, async ({ acrossTenants: db }) => {
    const locked = await db.rows<{ id: number }>(
      `SELECT id FROM (SELECT * FROM ${empty} LIMIT 50000) found WHERE pg_try_advisory_xact_lock(${LOCK})`,
    );
    // A statement of its own, which sees the jobs that were committed before the locks were taken.
    await db.rows(`DELETE FROM ${empty} AND id = ANY ($1)`, [locked.map(({ id }) => id)]);
  });
}
