import { Logger as WorkerLogger, runMigrations } from 'graphile-worker';
import type { Logger } from '../runtime/logger.ts';

/** Passes on graphile-worker's messages, without the job data that it attaches to them. */
export function workerLogger(logger: Logger): WorkerLogger {
  return new WorkerLogger(() => (level, message) => {
    // Its pool and its batches are small on purpose: a running job needs neither.
    const isTrouble =
      ['error', 'warning'].includes(level) && !/maxPoolSize|job batch size/.test(message);
    logger[isTrouble ? 'warn' : 'debug'](message);
  });
}

export function migrateJobQueue(directUrl: string, logger: Logger): Promise<void> {
  return runMigrations({ connectionString: directUrl, logger: workerLogger(logger) });
}
