import { randomInt } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { run, type WorkerEvents, type WorkerPool } from 'graphile-worker';
import pg from 'pg';
import type { Platform } from '../context.ts';
import { CONNECTION_WAIT_MS } from '../db/connections.ts';
import { renewable } from '../db/failover.ts';
import { withErrorLog, workFor } from '../db/work-scope.ts';
import { repeat } from '../runtime/repeat.ts';
import type { Teardown } from '../runtime/teardown.ts';
import type { Job } from './job.ts';
import { workerLogger } from './queue-schema.ts';
import { cronItemsOf } from './schedule.ts';
import { dropSuperseded, rememberKey } from './superseded.ts';
import { sweep } from './sweep.ts';

const SWEEP_MS = 10 * 60_000;
const HEARTBEAT_MS = 2_000;
const SILENCE = `interval '12 seconds'`;

interface Running {
  id: string;
  /** Resolves once the runner has stopped, whether it was told to or gave up. */
  ended: Promise<void>;
  stop: () => Promise<void>;
}

/** Runs the queued jobs and the sweeps until teardown, which waits for those that have begun. */
export async function startWorker(platform: Platform, teardown: Teardown): Promise<void> {
  const { catalogue, database, logger } = platform;
  const pool = new pg.Pool({
    connectionString: database.directUrl,
    application_name: 'tenantry-worker',
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
    keepAlive: true,
    // One to listen on for each kind of job, and two to fetch and settle jobs with.
    max: catalogue.jobs.length + 2,
  });
  const onError = (err: Error) => logger.warn({ err }, 'the worker lost a connection');
  pool.on('error', onError).on('connect', (client) => client.on('error', onError));
  teardown.add(() => pool.end());
  const renew = renewable(pool);

  const running = new Map<Job, Running>();
  const stopAll = () => Promise.all([...running.values()].map(({ stop }) => stop()));
  teardown.add(stopAll);
  let failures = 0;
  function onFailure() {
    failures += 1;
    void stopAll();
  }

  const beat = () =>
    heartbeat(
      platform,
      [...running.values()].map(({ id }) => id),
    );

  // A runner gives up in an outage, so whichever is missing is started again.
  async function supervise() {
    const missing = catalogue.jobs.filter((job) => !running.has(job));
    // Whatever failed a runner may be a failover, with the connections left on the old primary.
    // Once is not enough: a runner that ends may still be opening one.
    if (missing.length > 0) renew();
    // First, so that none is started while the database takes no writes.
    await beat();
    const failuresBefore = failures;
    for (const job of missing) {
      const started = await startRunner(platform, pool, job, onFailure);
      running.set(job, started);
      void started.ended.then(() => running.delete(job));
    }
    // One that was still starting when another failed has not been told to stop.
    if (failures > failuresBefore) void stopAll();
    if (missing.length > 0) await beat();
  }
  await supervise();
  teardown.add(
    repeat({ name: 'sweeping', everyMs: SWEEP_MS, firstAfterMs: 1_000, logger }, async () => {
      await dropSuperseded(platform);
      await sweep(platform);
    }),
  );
  teardown.add(repeat({ name: 'job supervision', everyMs: HEARTBEAT_MS, logger }, supervise));
}

/**
 * A runner that fails to fetch or settle a job may have left it locked. So it ends, its heartbeat
 * with it, and its jobs are freed like those of a killed process. The others end too, because one
 * with a shared fetcher does not report its own failure to fetch.
 */
async function startRunner(
  platform: Platform,
  pgPool: pg.Pool,
  job: Job,
  onFailure: () => void,
): Promise<Running> {
  let id = '';
  const events = new EventEmitter() as WorkerEvents;
  events.on('pool:create', ({ workerPool }) => (id = workerPool.id));
  // A queue is free a moment after its job has ended, and nothing else would look before the poll.
  events.on('job:complete', ({ worker, job }) => {
    if (job.job_queue_id === null) return;
    for (const ms of [10, 100]) setTimeout(nudge, ms, worker.workerPool).unref();
  });
  const runner = await run({
    pgPool,
    events,
    concurrency: job.concurrency,
    logger: workerLogger(platform.logger),
    noHandleSignals: true,
    parsedCronItems: cronItemsOf(job),
    // Without batches nothing waits for a job to be settled, and a failure to do so ends the process.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0, ...fetchingOf(job) } },
    taskList: {
      [job.name]: async (payload, { job: stored }) => {
        await rememberKey(platform, stored);
        const attempt = {
          isLast: stored.attempts >= stored.max_attempts,
          // graphile-worker's own rule.
          retryAfterMs: Math.exp(Math.min(stored.attempts, 10)) * 1000,
        };
        const log = platform.logger.child({ job: job.name });
        const runJob = () => withErrorLog(log, () => job.run(platform, payload as never, attempt));
        const work = () => workFor(() => `job ${job.name}`, runJob);
        return platform.tracing ? platform.tracing.traceJob(stored, work) : work();
      },
    },
  });
  const ended = Promise.race([
    runner.promise.catch((err: unknown) => platform.logger.warn({ err }, 'a job runner failed')),
    // After a failure to settle a job, the runner's promise may never resolve.
    new Promise<void>((resolve) => events.once('pool:fatalError', () => resolve())),
  ]);
  function stop() {
    // It rejects if the runner is stopping already.
    runner.stop().catch(() => undefined);
    return ended;
  }
  events.once('worker:getJob:error', onFailure).once('pool:fatalError', onFailure);
  return { id, ended, stop };
}

function nudge(workers: WorkerPool): void {
  try {
    workers.nudge(1);
  } catch {
    // It throws once the runner is stopping, and then no further job is wanted.
  }
}

/**
 * Each idle worker polls, so many share one fetcher. A batch could hold two jobs of one queue. A fetch
 * skips the queues while another runner's fetch reads them, so no two runners poll in step.
 */
const fetchingOf = ({ concurrency }: Job) =>
  concurrency > 50
    ? { localQueue: { size: 1 }, pollInterval: 200 }
    : { pollInterval: 1_800 + randomInt(200) };

/** Left to itself, graphile-worker keeps the jobs of a killed process locked for four hours. */
async function heartbeat({ database }: Platform, runnerIds: string[]): Promise<void> {
  await database.acrossTenants.rows(
    `INSERT INTO job_runners SELECT unnest($1::text[]), now()
     ON CONFLICT (id) DO UPDATE SET seen_at = now()`,
    [runnerIds],
  );
  await database.acrossTenants.rows(
    `WITH silent AS (DELETE FROM job_runners WHERE seen_at < now() - ${SILENCE} RETURNING id)
     SELECT graphile_worker.force_unlock_workers(array_agg(id)) FROM silent HAVING count(*) > 0`,
  );
}
