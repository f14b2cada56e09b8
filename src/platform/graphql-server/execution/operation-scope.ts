import type { AsyncLocalStorage } from 'node:async_hooks';
import { workScope } from '../../db/work-scope.ts';
import type { RequestContext } from '../../graphql/request-context.ts';
import type { AnswerMeter } from '../limits/answer-meter.ts';
import type { Batch } from './batch.ts';

export interface OperationScope {
  request?: RequestContext['request'];
  /** Set once the operation has begun. */
  ctx?: Pick<RequestContext, 'db'>;
  batch?: Batch;
  meter?: AnswerMeter;
  /** Set if the request has an Idempotency-Key. */
  startKeyed?: (ctx: RequestContext, fingerprint: string) => void;
  /** For a subscription, the event that is being answered. */
  event?: unknown;
}

/** Which operation the running code belongs to, for callbacks that are given no context. */
export const operationScope: AsyncLocalStorage<OperationScope> = workScope;
