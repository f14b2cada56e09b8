import { AsyncLocalStorage } from 'node:async_hooks';
import type { Db } from './db.ts';

/**
 * Which context the running code belongs to, for the parts of TypeORM that are handed none. Others
 * keep their own keys in it too, because each further storage slows every promise down.
 */
export const workScope = new AsyncLocalStorage<{ ctx?: { readonly db: Db } }>();

export const workWith = <Given extends { db: Db }, Result>(
  ctx: Given,
  work: (ctx: Given) => Result,
) => workScope.run({ ...workScope.getStore(), ctx }, work, ctx);
