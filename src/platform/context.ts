import type { Database } from './db/database.ts';
import type { Db } from './db/db.ts';
import type { TransactionOptions } from './db/transaction.ts';
import type { EventFeed } from './events/event-feed.ts';
import type { Catalogue } from './feature.ts';
import type { Logger } from './runtime/logger.ts';
import type { Vault } from './secrets/vault.ts';
import type { Config } from './settings/parse-config.ts';

/** What lives as long as the process. */
export interface Platform {
  config: Config;
  logger: Logger;
  database: Database;
  feed: EventFeed;
  vault: Vault;
  catalogue: Catalogue;
}

/** Whom the audit log names for a change. */
export interface Author {
  type: 'user' | 'machine' | 'system';
  id?: string;
  supportAccessId?: string;
}

/** The first argument of every service: one transaction, and on whose behalf it runs. */
export interface Context {
  readonly platform: Platform;
  readonly author: Author;
  /** The database as the current organization sees it: row-level security hides all else. */
  readonly db: Db;
  /** The one door past row-level security, in the same transaction. Filter by hand. */
  readonly acrossTenants: Db;
}

export const SYSTEM: Author = { type: 'system' };

/** Runs a service from outside GraphQL: a hosted page, a job or the CLI. */
export function inTransaction<Result>(
  platform: Platform,
  { author, ...options }: TransactionOptions & { author: Author },
  work: (ctx: Context) => Promise<Result>,
): Promise<Result> {
  const transaction = platform.database.begin(options);
  const { db, acrossTenants } = transaction;
  return transaction.run(() => work({ platform, author, db, acrossTenants }));
}

/** The same transaction, on behalf of a user who has just proved who they are. */
export function asUser({ platform, db, acrossTenants }: Context, id: string): Context {
  return { platform, db, acrossTenants, author: { type: 'user', id } };
}
