import type { Context } from '../context.ts';
import type { Db } from '../db/db.ts';
import { lockWithinShares } from '../db/locks.ts';

/** The organizations that a change touches. A change to the template touches them all. */
export type Affected = readonly string[] | 'all';

/** Something that must be true after any change of access. It throws, or it makes it true. */
export type AccessRule = (ctx: Context, organizationIds: Affected) => Promise<void>;

/**
 * Ordinary mutations share this lock and changes of access take it alone. So two changes of access
 * never overlap, and no write is still running on the strength of access that has been taken away.
 * Whoever waits for it does so within the organization's share of the pool.
 */
export function lockAccess(
  db: Db,
  organizationIds: readonly string[],
  mode: 'exclusive' | 'shared',
): Promise<void> {
  const ids = organizationIds.map((id) => id.toLowerCase());
  const names = ids.map((id) => `access:${id}`);
  return lockWithinShares(db, names, mode, ids);
}

export async function applyAccessRules(ctx: Context, affected: Affected): Promise<void> {
  for (const rule of ctx.platform.catalogue.accessRules) await rule(ctx, affected);
}

/** What `@ChangesAccess()` does for a mutation, for code that has no organization token. */
export async function changeAccess<Result>(
  ctx: Context,
  affected: Affected,
  change: () => Promise<Result>,
): Promise<Result> {
  if (affected !== 'all') await lockAccess(ctx.acrossTenants, affected, 'exclusive');
  const result = await change();
  await applyAccessRules(ctx, affected);
  return result;
}
