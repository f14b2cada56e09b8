import { Logger as WorkerLogger, runMigrations } from 'graphile-worker';
import type { Logger } from '../runtime/logger.ts';

/** Passes on graphile-worker's messages, without the job data that it attaches to them. */
export function workerLogger(logger: Logger): WorkerLogger {
  return new WorkerLogger(() => (level, message) => {
    // Its pool is small on purpose: a job holds none of those connections while it runs.
    const isTrouble = ['error', 'warning'].includes(level) && !message.includes('maxPoolSize');
    logger[isTrouble ? 'warn' : 'debug'](message);
  });
}

export function migrateJobQueue(directUrl: string, logger: Logger): Promise<void> {
  return runMigrations({ connectionString: directUrl, logger: workerLogger(logger) });
}
