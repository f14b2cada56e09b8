import type { Context } from './context.ts';
import { lock } from './db/locks.ts';
import { conflict } from './errors.ts';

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
  const [limit, used] = await Promise.all([
    limitOf(ctx, quota, holderId),
    usedOf(ctx, quota, holderId),
  ]);
  if (used < limit) return;
  const holder = quota.holder === 'user' ? 'You' : 'An organization';
  throw conflict(`${holder} can have at most ${limit} ${quota.of}.`);
}

/** The holder's own limit, else the one for everyone, else the default. */
export async function limitOf(
  { acrossTenants }: Context,
  quota: Quota,
  holderId?: string,
): Promise<number> {
  const column = `${quota.holder}_id`;
  const set = await acrossTenants.firstRow<{ most: number }>(
    `SELECT most FROM quota_limits WHERE name = $1 AND (${column} = $2 OR ${column} IS NULL)
     ORDER BY ${column} NULLS LAST`,
    [quota.name, holderId],
  );
  return set?.most ?? quota.limit;
}

export const usedOf = ({ acrossTenants }: Context, quota: Quota, holderId: string) =>
  acrossTenants.countRows(quota.rowsSql, [holderId]);
