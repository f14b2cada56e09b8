import type { Context, Platform } from '../context.ts';
import type { Statement } from '../db/db.ts';
import { KEEP_QUEUE } from './named-queues.ts';

const MANY_QUEUES = 10;

export interface Attempt {
  isLast: boolean;
  /** The wait before the next attempt, if this one fails. */
  retryAfterMs?: number;
}

/** Work that runs after its transaction has committed, at least once. Throw to have it retried. */
export interface Job<Payload = never> {
  name: string;
  /** Each kind of job has workers of its own, so a slow kind cannot hold up another. */
  concurrency: number;
  /** The wait before attempt n + 1 is eⁿ seconds, and at most six hours. */
  maxAttempts: number;
  /** Also queues it by the clock, with `{}` as its payload: five cron fields, in UTC. */
  schedule?: string;
  run: (platform: Platform, payload: Payload, attempt: Attempt) => Promise<void>;
}

export interface JobRequest<Payload> {
  /** Stored as it is, so encrypt whatever is secret. */
  payload: Payload;
  /** Jobs that name the same queue run one at a time. */
  queue?: string;
  /** Replaces a waiting job with the same key. */
  key?: string;
}

const GIVEN = 'SELECT * FROM json_to_recordset($1) AS given (payload json, queue text, key text)';

/** Queues jobs in the caller's transaction: if that rolls back, they never run. */
export async function enqueue<Payload>(
  ctx: Context,
  job: Job<Payload>,
  requests: readonly JobRequest<Payload>[],
): Promise<void> {
  const statement = queueing(ctx, job, GIVEN, [JSON.stringify(requests)]);
  if (requests.length > 0) await ctx.acrossTenants.send(statement);
}

/** For requests that a statement yields, as `payload`, `queue` and `key`. See `sendAhead`. */
export function enqueueAhead(ctx: Context, job: Job, requestsSql: string, values: unknown[]) {
  return ctx.acrossTenants.sendAhead(queueing(ctx, job, requestsSql, values));
}

function queueing(ctx: Context, job: Job, requestsSql: string, given: unknown[]): Statement {
  if (!ctx.platform.catalogue.jobs.some(({ name }) => name === job.name)) {
    throw new Error(`The job ${job.name} is missing from its feature's list of jobs.`);
  }
  const values: unknown[] = [...given];
  const parameter = (value: unknown, type: string) => `$${values.push(value)}::${type}`;
  // One change can queue jobs for hundreds of tenants. Other jobs need not wait for all of those.
  const priority = `(SELECT (count(${KEEP_QUEUE}) > ${MANY_QUEUES})::int FROM queues)`;
  const text = `
    WITH requests AS (${requestsSql}),
      queues AS (SELECT DISTINCT queue AS queue_name FROM requests WHERE queue IS NOT NULL)
    SELECT FROM (
      SELECT array_agg((
        ${parameter(job.name, 'text')}, payload, queue, NULL, ${parameter(job.maxAttempts, 'int')}, key,
        ${priority}, ${parameter(ctx.platform.tracing?.jobFlags(), 'text[]')}
      )::graphile_worker.job_spec) AS specs
      FROM requests HAVING count(*) > 0
    ) wanted, graphile_worker.add_jobs(specs)`;
  return { text, values };
}
