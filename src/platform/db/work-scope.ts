import { AsyncLocalStorage } from 'node:async_hooks';
import type { Logger } from '../runtime/logger.ts';
import type { Db } from './db.ts';

export type ErrorLog = Pick<Logger, 'error'>;

/** Where a request came from. */
export interface Sender {
  ip?: string;
  headers?: { 'user-agent'?: string; 'accept-language'?: string };
}

interface WorkScope {
  sender?: Sender;
  ctx?: { readonly db: Db; readonly author?: { id?: string } };
  /** A function, because a route learns only later who has called it. */
  caller?: () => string;
  log?: ErrorLog;
}

/**
 * Which context the running code belongs to, for the parts of TypeORM that are handed none. Others
 * keep their own keys in it too, because each further storage slows every promise down.
 */
export const workScope = new AsyncLocalStorage<WorkScope>();

export const workWith = <Given extends { db: Db }, Result>(
  ctx: Given,
  work: (ctx: Given) => Result,
) => workScope.run({ ...workScope.getStore(), ctx }, work, ctx);

/** Begins work of its own, such as a request or a job, which counts against that caller's shares. */
export const workFor = <Result>(caller: () => string, work: () => Result, sender?: Sender) =>
  workScope.run({ caller, sender, log: workScope.getStore()?.log }, work);

/** For a request or a job: what the work leaves uncaught goes to `log`, and stops nothing. */
export const withErrorLog = <Result>(log: ErrorLog, work: () => Result) =>
  workScope.run({ ...workScope.getStore(), log }, work);

/** Whom the running code works for. Nobody, in a script or at start-up. */
export function currentCaller(): string | undefined {
  const scope = workScope.getStore();
  // The scope of a GraphQL operation has its `request`, and no `caller`.
  const withoutToken = scope && 'request' in scope ? 'anonymous' : undefined;
  return scope?.ctx?.author?.id ?? scope?.caller?.() ?? withoutToken;
}

/**
 * Of the request that the running code belongs to. A job has none. Nor has the system in a GraphQL
 * operation, whose sender is its caller and could be staff.
 */
export function currentSender({ isSystem }: { isSystem: boolean }): Sender | undefined {
  const scope: (WorkScope & { request?: Sender }) | undefined = workScope.getStore();
  return isSystem ? scope?.sender : (scope?.request ?? scope?.sender);
}
