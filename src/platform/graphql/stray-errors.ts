import type { Logger } from '../logger.ts';
import type { Teardown } from '../teardown.ts';
import { operationScope } from './operation-scope.ts';

/**
 * Node ends the process over a promise that nobody awaits, or a timer that throws. One tenant's
 * request must not do that to the others, so these are logged. An exception that no request led to
 * still ends it, because nothing is known about the state that it left behind.
 */
export function surviveStrayErrors(logger: Logger, teardown: Teardown): void {
  function onRejection(err: unknown): void {
    const log = operationScope.getStore()?.request.log ?? logger;
    log.error({ err }, 'a promise failed, and nothing awaited it');
  }

  function onException(err: unknown): void {
    const scope = operationScope.getStore();
    if (!scope) {
      logger.fatal({ err }, 'uncaught exception');
      process.exit(1);
    }
    scope.request.log.error({ err }, 'a callback that a request left behind threw');
  }

  process.on('unhandledRejection', onRejection).on('uncaughtException', onException);
  teardown.add(() => {
    process.off('unhandledRejection', onRejection).off('uncaughtException', onException);
  });
}
