import type { Context } from './context.ts';
import { lock } from './db/locks.ts';
import { conflict, type AppError } from './errors.ts';

/** How many of something a user or an organization can have. An operator can change the limit. */
export interface Quota {
  name: string;
  holder: 'user' | 'organization';
  /** Completes "… can have at most 20 …". */
  of: string;
  limit: number;
  /** What follows FROM in a count of the holder's rows, with its id as $1. It runs across tenants. */
  rowsSql: string;
}

interface Limit {
  limit: number;
  /** What to throw when it is reached, in place of CONFLICT. */
  refusal?: () => AppError;
}

/** Limits that differ between organizations, such as by their plan. */
export interface QuotaSource {
  /** Nothing leaves the quota at its default. */
  limitOf: (ctx: Context, quota: Quota, organizationId: string) => Promise<Limit | undefined>;
  /** Given the quotas of all features. What it returns stops the start. */
  problemsWith: (quotas: readonly Quota[]) => string[];
}

/** Call it before adding one. Whoever is over the limit keeps what they have. */
export async function assertRoomInQuota(
  ctx: Context,
  quota: Quota,
  holderId: string,
): Promise<void> {
  if (!ctx.platform.catalogue.quotas.includes(quota)) {
    throw new Error(`The quota ${quota.name} is missing from its feature's list of quotas.`);
  }
  await lock(ctx.acrossTenants, [`quota:${quota.name}:${holderId}`]);
  const [{ limit, refusal }, used] = await Promise.all([
    limitOf(ctx, quota, holderId),
    usedOf(ctx, quota, holderId),
  ]);
  if (used < limit) return;
  const holder = quota.holder === 'user' ? 'You' : 'An organization';
  throw refusal?.() ?? conflict(`${holder} can have at most ${limit} ${quota.of}.`);
}

/** What an operator set for the holder, else for everyone, else a source's limit, else the default. */
export async function limitOf(ctx: Context, quota: Quota, holderId?: string): Promise<Limit> {
  const column = `${quota.holder}_id`;
  const set = await ctx.acrossTenants.firstRow<{ most: number }>(
    `SELECT most FROM quota_limits WHERE name = $1 AND (${column} = $2 OR ${column} IS NULL)
     ORDER BY ${column} NULLS LAST`,
    [quota.name, holderId],
  );
  if (set) return { limit: set.most };
  if (holderId !== undefined && quota.holder === 'organization') {
    for (const source of ctx.platform.catalogue.quotaSources) {
      const found = await source.limitOf(ctx, quota, holderId);
      if (found) return found;
    }
  }
  return { limit: quota.limit };
}

export const usedOf = ({ acrossTenants }: Context, quota: Quota, holderId: string) =>
  acrossTenants.countRows(quota.rowsSql, [holderId]);
