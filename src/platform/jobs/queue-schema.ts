import { Logger as WorkerLogger, runMigrations } from 'graphile-worker';
import type { Logger } from '../logger.ts';

/** Passes on graphile-worker's messages, without the job data that it attaches to them. */
export function workerLogger(logger: Logger): WorkerLogger {
  return new WorkerLogger(() => (level, message) => {
    logger[['error', 'warning'].includes(level) ? 'warn' : 'debug'](message);
  });
}

export function migrateJobQueue(directUrl: string, logger: Logger): Promise<void> {
  return runMigrations({ connectionString: directUrl, logger: workerLogger(logger) });
}
