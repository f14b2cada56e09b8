import { Any, IsNull } from 'typeorm';
import { z } from 'zod';
import { endSignIns } from '../../platform/auth/sign-ins.ts';
import { asUser } from '../../platform/context.ts';
import {
  email,
  parseInput,
  recordEvent,
  SharedLimit,
  type Context,
  type RequestContext,
} from '../../platform/index.ts';
import type { LanguageWishes } from '../../platform/pages/languages.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import {
  dropLinks,
  mailLink,
  redeemLink,
  type Addressee,
  type LinkQuery,
} from './account-links.ts';
import { LOGIN_TIME, spellingsOf, type Login } from './credentials.service.ts';
import { userPasswordChanged } from './events.ts';
import { notify } from './notices.ts';
import { hashPassword, password, storePasswordHashes } from './passwords.ts';
import { rightPassword } from './reauthentication.ts';
import { markVerified, takeOver } from './registration.service.ts';
import { User } from './user.entity.ts';

const resetMails = new SharedLimit({ of: 'reset mails to this address', points: 5, seconds: HOUR });

/** Does not say whether the address has an account. `query` is added to the mailed link. */
export async function requestPasswordReset(
  ctx: Context,
  input: { email: string },
  wishes?: LanguageWishes,
  query?: LinkQuery,
): Promise<void> {
  const given = parseInput(z.object({ email }), input);
  await resetMails.charge(ctx, given.email);
  const where = { email: Any(spellingsOf(given.email)), suspendedAt: IsNull() };
  for (const user of await ctx.acrossTenants.findBy(User, where))
    await mailLink(ctx, user, 'reset-password', wishes, query);
}

/** Also how an imported user sets a first password. The link proves the address. */
export async function resetPassword(
  ctx: Context,
  token: string,
  input: { password: string },
): Promise<Addressee & Pick<Login, 'at'>> {
  const given = parseInput(z.object({ password }), input);
  // Before the first statement, which takes a connection.
  const hash = await hashPassword(given.password);
  const user = await redeemLink(ctx.acrossTenants, token, 'reset-password');
  await setPassword(asUser(ctx, user.id), user.id, hash);
  if (await markVerified(asUser(ctx, user.id), user.id))
    await takeOver(asUser(ctx, user.id), [user.id]);
  const sql = `SELECT ${LOGIN_TIME} AS at FROM users WHERE id = $1`;
  return { ...user, ...(await ctx.acrossTenants.oneRow<{ at: number }>(sql, [user.id])) };
}

/** `newHash` is that of the new password, if it was made before the transaction. */
export async function changePassword(
  ctx: RequestContext,
  input: { currentPassword: string; newPassword: string },
  newHash?: string,
): Promise<string> {
  const { id, signInId } = ctx.caller;
  const currentPassword = await rightPassword(ctx, input.currentPassword);
  const rules = z.object({ newPassword: password, currentPassword });
  const { newPassword } = parseInput(rules, input);
  await setPassword(ctx, id, newHash ?? (await hashPassword(newPassword)), signInId);
  return id;
}

/** For a fork's mutation that always needs the password, in the argument `field`. */
export async function confirmPassword(ctx: RequestContext, field: string, given: string) {
  parseInput(z.object({ [field]: await rightPassword(ctx, given) }), { [field]: given });
}

async function setPassword(ctx: Context, userId: string, hash: string, keepSignInId?: string) {
  await endSignIns(ctx.acrossTenants, [userId], keepSignInId);
  await storePasswordHashes(ctx.acrossTenants, [{ userId, hash }]);
  await dropLinks(
    ctx.acrossTenants,
    [userId],
    'reset-password',
    'change-email',
    'held-organizations',
  );
  await notify(ctx, userId, (t) => t.notices.passwordChanged);
  await recordEvent(ctx, userPasswordChanged, { organizationId: null, targetId: userId });
}
