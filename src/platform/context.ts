import type { GraphQLSchema } from 'graphql';
import { rowAccessFrom } from './auth/access.ts';
import type { Delegate } from './auth/delegate.ts';
import type { LiveCheck } from './auth/live-check.ts';
import type { Database } from './db/database.ts';
import type { Db } from './db/db.ts';
import { NoRoomToWait } from './db/pool-share.ts';
import { ALL_ROWS, type RowAccess } from './db/row-access.ts';
import type { Transaction, TransactionOptions } from './db/transaction.ts';
import { workWith } from './db/work-scope.ts';
import { notFound } from './errors.ts';
import type { EventFeed } from './events/event-feed.ts';
import type { Catalogue } from './feature.ts';
import { isUuid } from './input.ts';
import type { Logger } from './runtime/logger.ts';
import type { Vault } from './secrets/vault.ts';
import type { Config } from './settings/parse-config.ts';
import type { Tracing } from './tracing-hooks.ts';

export type Work<Given, Result> = (ctx: Given) => Promise<Result>;
type InOrganization = <Result>(
  id: string,
  work: Work<OrganizationContext, Result>,
  options?: ViewOptions,
) => Promise<Result>;

export interface ViewOptions {
  /** Of the shareable rows, `ctx.db` sees and changes what this member may. NOT_FOUND if there is none. */
  asMemberId?: string;
}

/** Which shareable rows a context sees when it enters an organization. */
type RowsIn = (organizationId: string) => RowAccess | Promise<RowAccess>;

/** What lives as long as the process. */
export interface Platform {
  config: Config;
  logger: Logger;
  database: Database;
  feed: EventFeed;
  vault: Vault;
  catalogue: Catalogue;
  liveCheck: LiveCheck;
  /** Only if the OTEL_* settings ask for traces. */
  tracing?: Tracing;
  /** Built on first use. */
  schema: () => GraphQLSchema;
  /**
   * Runs the work in a new transaction, in which `ctx.db` sees that organization alone, restricted rows
   * too. For a job, a route or a script. Throws NOT_FOUND if there is no such organization.
   */
  inOrganization: InOrganization;
}

/** Whom the audit log names for a change. */
export interface Author {
  type: 'user' | 'machine' | 'system';
  id?: string;
  /** The organization that their token is for. */
  organizationId?: string;
  supportAccessId?: string;
  delegate?: Delegate;
}

/** The first argument of every service: one transaction, and on whose behalf it runs. */
export interface Context {
  readonly platform: Platform;
  readonly author: Author;
  /** The database as the current organization sees it: row-level security hides all else. */
  readonly db: Db;
  /** The same transaction without row-level security. Only for work that spans organizations. */
  readonly acrossTenants: Db;
  /** The same transaction, as that organization sees it. In a request, with the caller's shares. */
  inOrganization: InOrganization;
}

/** What a service needs if it works in one organization, for a resolver or a job alike. */
export interface OrganizationContext extends Context {
  readonly organizationId: string;
}

export const SYSTEM: Author = { type: 'system' };

/** A transaction that belongs to no organization: for a hosted page, say, or the CLI. */
export function inTransaction<Result>(
  platform: Platform,
  { author, ...options }: TransactionOptions & { author: Author },
  work: Work<Context, Result>,
): Promise<Result> {
  function attempt(poolShare: TransactionOptions['poolShare']) {
    const transaction = platform.database.begin(
      { ...options, poolShare, hasNoOrganization: true },
      author.id,
    );
    return transaction.run(() => workWith(contextOf(platform, transaction, author), work));
  }
  return attempt(options.poolShare).catch((error: unknown) => {
    if (!(error instanceof NoRoomToWait)) throw error;
    // It has rolled back, and now knows whose share to queue for before it takes a connection.
    return attempt([options.poolShare ?? [], error.shares.toSorted()].flat());
  });
}

/** `platform.inOrganization`. */
export function beginInOrganization<Result>(
  platform: Platform,
  id: string,
  work: Work<OrganizationContext, Result>,
  options?: ViewOptions,
): Promise<Result> {
  const poolShare = id.toLowerCase();
  return inTransaction(platform, { author: SYSTEM, poolShare }, (outer) =>
    outer.inOrganization(
      id,
      async (ctx) => {
        if (!(await ctx.db.firstRow('SELECT FROM organizations'))) throw notFound('Organization');
        return work(ctx);
      },
      options,
    ),
  );
}

export function contextOf(
  platform: Platform,
  transaction: Transaction,
  author: Author,
  rowsIn: RowsIn = () => ALL_ROWS,
): Context {
  const { db, acrossTenants } = transaction;
  const ctx: Context = {
    platform,
    author,
    db,
    acrossTenants,
    async inOrganization(id, work, { asMemberId } = {}) {
      if (!isUuid(id)) throw notFound('Organization');
      const organizationId = id.toLowerCase();
      const rows = await (asMemberId === undefined
        ? rowsIn(organizationId)
        : rowsOfMember(ctx, organizationId, asMemberId));
      // Entering it again from inside must not widen the view.
      const inner = contextOf(platform, transaction, author, (next) =>
        next === organizationId ? rows : rowsIn(next),
      );
      return workWith(
        { ...inner, organizationId, db: transaction.dbOf(organizationId, rows) },
        work,
      );
    },
  };
  return ctx;
}

async function rowsOfMember(
  { platform, acrossTenants }: Context,
  organizationId: string,
  id: string,
) {
  const member = await acrossTenants.firstRow<{ id: string }>(
    'SELECT user_id AS id FROM members WHERE (organization_id, id) = ($1, $2)',
    [organizationId, isUuid(id) ? id : null],
  );
  // Conditions on access judge a sign-in, and here is none.
  const subject = { type: 'user', organizationId, ignoresConditions: true } as const;
  const found =
    member && (await platform.liveCheck.read(acrossTenants, { ...subject, id: member.id }));
  if (!found?.isInOrganization) throw notFound('Member');
  return rowAccessFrom(found, found.permissions);
}

/** The same transaction, on behalf of a user who has just proved who they are. */
export function asUser(ctx: Context, id: string): Context {
  const { platform, db, acrossTenants } = ctx;
  const author = { type: 'user', id } as const;
  const inOrganization: InOrganization = (organizationId, work, options) =>
    ctx.inOrganization(
      organizationId,
      (inner) => work({ ...inner, ...asUser(inner, id) }),
      options,
    );
  return { platform, db, acrossTenants, author, inOrganization };
}
