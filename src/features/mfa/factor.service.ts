import {
  endBrowserSessions,
  isUuid,
  notFound,
  recordEvent,
  type Context,
  type Db,
} from '../../platform/index.ts';
import { notifyUser } from '../accounts/index.ts';
import { factorAdded, factorRemoved } from './events.ts';
import type { Factor } from './factor.types.ts';
import { texts } from './texts.ts';

// What both kinds of factor share. Whoever changes a user's factors has locked the account.

type Removed = Pick<Factor, 'id' | 'type'> & { userId: string };
type RemovalNotice = 'removed' | 'removedByOperator' | 'removedAsUnverified';

export const FACTOR_COLUMNS = `id, type, name, created_at AS "createdAt", last_used_at AS "lastUsedAt"`;

export function listFactors(acrossTenants: Db, userId: string): Promise<Factor[]> {
  const sql = `SELECT ${FACTOR_COLUMNS} FROM mfa_factors WHERE user_id = $1 ORDER BY id`;
  return acrossTenants.rows<Factor>(sql, [userId]);
}

export async function hasFactor(acrossTenants: Db, userId: string): Promise<boolean> {
  return (await listFactors(acrossTenants, userId)).length > 0;
}

/** Makes an answer count once: it must be later than the last one that the factor accepted. */
export async function useUp(acrossTenants: Db, id: string, position: number): Promise<boolean> {
  const used = await acrossTenants.firstRow(
    'UPDATE mfa_factors SET used_up_to = $2, last_used_at = now() WHERE id = $1 AND used_up_to < $2 RETURNING id',
    [id, position],
  );
  return used !== undefined;
}

export async function announceFactor(ctx: Context, userId: string, { id, type }: Factor) {
  await notifyUser(ctx, userId, (t) => texts(t).notices.added[type]);
  const changes = { factorId: id, type };
  await recordEvent(ctx, factorAdded, { organizationId: null, targetId: userId, changes });
}

export async function deleteFactor(
  ctx: Context,
  { id, userId }: { id: string; userId: string },
  notice: RemovalNotice,
): Promise<Factor['type']> {
  const db = ctx.acrossTenants;
  const sql = 'DELETE FROM mfa_factors WHERE id = $1 AND user_id = $2 RETURNING type';
  const factor = isUuid(id) && (await db.firstRow<Pick<Factor, 'type'>>(sql, [id, userId]));
  if (!factor) throw notFound('Factor');
  if (!(await hasFactor(db, userId))) {
    await db.rows('DELETE FROM mfa_recovery_codes WHERE user_id = $1', [userId]);
    // Or a browser that once gave a factor would go on making sign-ins that count as having one.
    await endBrowserSessions(db, [userId]);
  }
  await announceRemoval(ctx, { id, userId, ...factor }, notice);
  return factor.type;
}

/** A stranger may have added them, before the owner of the address took the account over. */
export async function dropFactors(ctx: Context, userIds: readonly string[]): Promise<void> {
  const db = ctx.acrossTenants;
  await db.rows('DELETE FROM mfa_recovery_codes WHERE user_id = ANY ($1)', [userIds]);
  const dropped = await db.rows<Removed>(
    'DELETE FROM mfa_factors WHERE user_id = ANY ($1) RETURNING id, user_id AS "userId", type',
    [userIds],
  );
  for (const factor of dropped) await announceRemoval(ctx, factor, 'removedAsUnverified');
}

async function announceRemoval(ctx: Context, { id, userId, type }: Removed, notice: RemovalNotice) {
  await notifyUser(ctx, userId, (t) => texts(t).notices[notice][type]);
  const changes = { factorId: id, type };
  await recordEvent(ctx, factorRemoved, { organizationId: null, targetId: userId, changes });
}

export const factorData = async ({ acrossTenants }: Context, userId: string) => ({
  factors: await listFactors(acrossTenants, userId),
});
