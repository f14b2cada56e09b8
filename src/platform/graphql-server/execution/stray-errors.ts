import type { Logger } from '../../runtime/logger.ts';
import type { Teardown } from '../../runtime/teardown.ts';
import { operationScope } from './operation-scope.ts';

/**
 * Node ends the process over a promise that nobody awaits, or a callback that throws. One tenant's
 * request must not do that to the others. Node cannot always tell which request it was, so all such
 * errors are logged instead. Nothing is left half done by that: changes are made in transactions.
 */
export function surviveStrayErrors(logger: Logger, teardown: Teardown): void {
  function report(err: unknown): void {
    (operationScope.getStore()?.request?.log ?? logger).error({ err }, 'nothing caught this error');
  }
  for (const event of ['unhandledRejection', 'uncaughtException']) {
    process.on(event, report);
    teardown.add(() => process.off(event, report));
  }
}
