import { customAlphabet } from 'nanoid';
import { hashSecret, recordEvent, type Context, type Db } from '../../platform/index.ts';
import { notifyUser } from '../accounts/index.ts';
import { recoveryCodeUsed } from './events.ts';
import { texts } from './texts.ts';

/** Without characters that look alike. Four groups have 79 bits, so a fast hash is enough. */
const randomGroup = customAlphabet('23456789abcdefghjkmnpqrstuvwxyz', 4);

/** As it counts: people type codes in groups, in capitals, and on keyboards with wide digits. */
export const plainCode = (typed: string) =>
  typed
    .normalize('NFKC')
    .replace(/[\s\p{Dash}]/gu, '')
    .toLowerCase();

const hashOf = (userId: string, code: string) => hashSecret(`${userId} ${plainCode(code)}`);

export async function replaceRecoveryCodes(acrossTenants: Db, userId: string): Promise<string[]> {
  const codes = Array.from({ length: 10 }, () =>
    Array.from({ length: 4 }, () => randomGroup()).join('-'),
  );
  await acrossTenants.rows('DELETE FROM mfa_recovery_codes WHERE user_id = $1', [userId]);
  await acrossTenants.rows('INSERT INTO mfa_recovery_codes SELECT $1, unnest($2::text[])', [
    userId,
    codes.map((code) => hashOf(userId, code)),
  ]);
  return codes;
}

export const countRecoveryCodes = (acrossTenants: Db, userId: string) =>
  acrossTenants.countRows('mfa_recovery_codes WHERE user_id = $1', [userId]);

export async function redeemRecoveryCode(ctx: Context, userId: string, code: string) {
  const used = await ctx.acrossTenants.firstRow(
    'DELETE FROM mfa_recovery_codes WHERE user_id = $1 AND hash = $2 RETURNING user_id',
    [userId, hashOf(userId, code)],
  );
  if (!used) return false;
  const left = await countRecoveryCodes(ctx.acrossTenants, userId);
  await notifyUser(ctx, userId, (t) => texts(t).notices.codeUsed(left));
  await recordEvent(ctx, recoveryCodeUsed, {
    organizationId: null,
    targetId: userId,
    changes: { left },
  });
  return true;
}
