import {
  endSignIns,
  forbidden,
  isUuid,
  notFound,
  type Batch,
  type RequestContext,
} from '../../platform/index.ts';
import { reauthenticate } from '../accounts/index.ts';
import { deleteFactor, FACTOR_COLUMNS } from './factor.service.ts';
import type { Factor } from './factor.types.ts';

// What an operator does for a user who has lost a factor and their recovery codes.

export const factorsOfUsers: Batch<Factor[]> = async ({ acrossTenants }, userIds) => {
  const factors = await acrossTenants.rows<Factor & { userId: string }>(
    `SELECT user_id AS "userId", ${FACTOR_COLUMNS} FROM mfa_factors WHERE user_id = ANY ($1) ORDER BY id`,
    [userIds],
  );
  return userIds.map((id) => factors.filter(({ userId }) => userId === id));
};

export async function removeLostFactor(ctx: RequestContext, id: string, password?: string | null) {
  await reauthenticate(ctx, password);
  const sql = 'SELECT user_id AS "userId" FROM mfa_factors WHERE id = $1';
  const owner = isUuid(id) && (await ctx.acrossTenants.firstRow<{ userId: string }>(sql, [id]));
  if (!owner) throw notFound('Factor');
  // Only that keeps the operator from removing their last way to sign in.
  if (owner.userId === ctx.author.id) throw forbidden('Use removeFactor for your own factors.');
  // The lost device may be signed in.
  await endSignIns(ctx.acrossTenants, [owner.userId]);
  await deleteFactor(ctx, { id, ...owner }, 'removedByOperator');
  return id;
}
