import { Any, IsNull } from 'typeorm';
import { z } from 'zod';
import { endSignIns } from '../../platform/auth/sign-ins.ts';
import { asUser } from '../../platform/context.ts';
import {
  because,
  email,
  outside,
  parseInput,
  recordEvent,
  SharedLimit,
  type Context,
  type RequestContext,
} from '../../platform/index.ts';
import type { LanguageWishes } from '../../platform/pages/languages.ts';
import { HOUR, MINUTE } from '../../platform/runtime/seconds.ts';
import { mailLink, redeemLink, type Addressee } from './account-links.ts';
import { spellingsOf } from './credentials.service.ts';
import { userPasswordChanged } from './events.ts';
import { hashPassword, matchesPassword, password, storePasswordHashes } from './passwords.ts';
import { markVerified, takeOver } from './registration.service.ts';
import { User } from './user.entity.ts';

const resetMails = new SharedLimit({ of: 'reset mails to this address', points: 5, seconds: HOUR });
const wrongPasswords = new SharedLimit({ of: 'wrong passwords', points: 10, seconds: 15 * MINUTE });

/** Does not say whether the address has an account. */
export async function requestPasswordReset(
  ctx: Context,
  input: { email: string },
  wishes?: LanguageWishes,
): Promise<void> {
  const given = parseInput(z.object({ email }), input);
  await resetMails.charge(ctx, given.email);
  const where = { email: Any(spellingsOf(given.email)), suspendedAt: IsNull() };
  for (const user of await ctx.acrossTenants.findBy(User, where))
    await mailLink(ctx, user, 'reset-password', wishes);
}

/** Also how an imported user sets a first password. The link proves the address. */
export async function resetPassword(
  ctx: Context,
  token: string,
  input: { password: string },
): Promise<Addressee> {
  const given = parseInput(z.object({ password }), input);
  const user = await redeemLink(ctx.acrossTenants, token, 'reset-password');
  await setPassword(asUser(ctx, user.id), user.id, given.password);
  if (await markVerified(asUser(ctx, user.id), user.id))
    await takeOver(asUser(ctx, user.id), [user.id]);
  return user;
}

export async function changePassword(
  ctx: RequestContext,
  input: { currentPassword: string; newPassword: string },
): Promise<string> {
  const { id, signInId } = ctx.caller;
  const isRight = await isCallersPassword(ctx, input.currentPassword);
  const rules = z.object({ newPassword: password, currentPassword: rightIf(isRight) });
  const { newPassword } = parseInput(rules, input);
  await setPassword(ctx, id, newPassword, signInId);
  return id;
}

export async function confirmPassword(ctx: RequestContext, field: string, given: string) {
  const isRight = await isCallersPassword(ctx, given);
  parseInput(z.object({ [field]: rightIf(isRight) }), { [field]: given });
}

const rightIf = (isRight: boolean) =>
  z.string().refine(() => isRight, because('WRONG_PASSWORD', 'is wrong'));

/** Locks the account first, so a reset at the same moment comes wholly before or wholly after. */
async function isCallersPassword(ctx: RequestContext, given: string): Promise<boolean> {
  const { id } = ctx.caller;
  await ctx.acrossTenants.rows('SELECT FROM users WHERE id = $1 FOR UPDATE', [id]);
  const stored = await ctx.acrossTenants.firstRow<{ hash: string }>(
    'SELECT hash FROM passwords WHERE user_id = $1',
    [id],
  );
  await wrongPasswords.assertOpen(ctx, id);
  if (await matchesPassword(given, stored?.hash)) return true;
  ctx.afterTransaction(() => wrongPasswords.penalize(outside(ctx.platform), id));
  return false;
}

async function setPassword(ctx: Context, userId: string, plain: string, keepSignInId?: string) {
  const hash = await hashPassword(plain);
  await endSignIns(ctx.acrossTenants, [userId], keepSignInId);
  await storePasswordHashes(ctx.acrossTenants, [{ userId, hash }]);
  await ctx.acrossTenants.rows(
    `DELETE FROM account_links WHERE user_id = $1 AND purpose <> 'verify-email'`,
    [userId],
  );
  await recordEvent(ctx, userPasswordChanged, { organizationId: null, targetId: userId });
}
