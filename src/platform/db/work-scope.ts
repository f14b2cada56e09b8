import { AsyncLocalStorage } from 'node:async_hooks';
import type { Logger } from '../runtime/logger.ts';
import type { Db } from './db.ts';

export type ErrorLog = Pick<Logger, 'error'>;

/**
 * Which context the running code belongs to, for the parts of TypeORM that are handed none. Others
 * keep their own keys in it too, because each further storage slows every promise down.
 */
export const workScope = new AsyncLocalStorage<{ ctx?: { readonly db: Db }; log?: ErrorLog }>();

export const workWith = <Given extends { db: Db }, Result>(
  ctx: Given,
  work: (ctx: Given) => Result,
) => workScope.run({ ...workScope.getStore(), ctx }, work, ctx);

/** Runs the work as part of a request or a job: what it leaves uncaught goes to `log`, and stops nothing. */
export const workFor = <Result>(log: ErrorLog, work: () => Result) =>
  workScope.run({ ...workScope.getStore(), log }, work);
