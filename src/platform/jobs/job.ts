import type { Context, Platform } from '../context.ts';
import { keepQueues } from './named-queues.ts';

const MANY_QUEUES = 10;

export interface Attempt {
  isLast: boolean;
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

/** Queues jobs in the caller's transaction: if that rolls back, they never run. */
export async function enqueue<Payload>(
  ctx: Context,
  job: Job<Payload>,
  requests: readonly JobRequest<Payload>[],
): Promise<void> {
  if (!ctx.platform.catalogue.jobs.some(({ name }) => name === job.name)) {
    throw new Error(`The job ${job.name} is missing from its feature's list of jobs.`);
  }
  if (requests.length === 0) return;
  const queues = [...new Set(requests.flatMap(({ queue }) => queue ?? []))];
  // One change can queue jobs for hundreds of tenants. Other jobs need not wait for all of those.
  const priority = queues.length > MANY_QUEUES ? 1 : 0;
  await keepQueues(ctx.acrossTenants, queues);
  await ctx.acrossTenants.rows(
    `SELECT FROM graphile_worker.add_jobs(ARRAY(
       SELECT ($1, payload, queue, NULL, $2, key, $4, $5::text[])::graphile_worker.job_spec
       FROM json_to_recordset($3) AS given (payload json, queue text, key text)
     ))`,
    [
      job.name,
      job.maxAttempts,
      JSON.stringify(requests),
      priority,
      ctx.platform.tracing?.jobFlags(),
    ],
  );
}
