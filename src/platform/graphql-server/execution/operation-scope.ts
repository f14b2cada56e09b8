import { AsyncLocalStorage } from 'node:async_hooks';
import type { RequestContext } from '../../graphql/request-context.ts';
import type { Batch } from './batch.ts';

export interface OperationScope {
  request: RequestContext['request'];
  /** Set once the operation has begun. */
  ctx?: RequestContext;
  batch?: Batch;
  /** For a subscription, the event that is being answered. */
  event?: unknown;
}

/** Which operation the running code belongs to, for callbacks that are given no context. */
export const operationScope = new AsyncLocalStorage<OperationScope>();
