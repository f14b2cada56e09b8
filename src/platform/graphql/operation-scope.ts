import { AsyncLocalStorage } from 'node:async_hooks';
import type { RequestContext } from './request-context.ts';

interface OperationScope {
  request: RequestContext['request'];
  /** For a subscription, the event that is being answered. */
  event?: unknown;
}

/** Which request the running code belongs to, for callbacks that are given no context. */
export const operationScope = new AsyncLocalStorage<OperationScope>();
