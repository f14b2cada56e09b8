import { z } from 'zod';
import { en } from '../../locales/en.ts';
import { asUser } from '../../platform/context.ts';
import {
  type Context,
  onViolation,
  conflict,
  forbidden,
  recordEvent,
  email,
  name,
  parseInput,
} from '../../platform/index.ts';
import { mailLink, redeemLink } from './account-links.ts';
import { LOGIN_TIME, type Login } from './credentials.service.ts';
import { userCreated, userUpdated } from './events.ts';
import { hashPassword, password, storePasswordHashes } from './passwords.ts';
import { User } from './user.entity.ts';

const signUpRules = z.object({ name, email, password });

const addressTaken = () => conflict(en.refusals.addressTaken, 'email');

/** `emailVerified` is for someone who came by a link mailed to that address. */
export async function signUp(
  ctx: Context,
  input: z.input<typeof signUpRules>,
  { emailVerified = false, locale = null }: Partial<Pick<User, 'emailVerified' | 'locale'>> = {},
): Promise<Login> {
  const { password, ...profile } = parseInput(signUpRules, input);
  const hash = await hashPassword(password);
  const db = ctx.acrossTenants;
  const { id: userId } = await db
    .save(db.create(User, { ...profile, emailVerified, locale }))
    .catch(onViolation('users_email_key', addressTaken));
  const login = await db.oneRow<Login>(
    `SELECT id AS "userId", ${LOGIN_TIME} AS at FROM users WHERE id = $1`,
    [userId],
  );
  await storePasswordHashes(db, [{ userId, hash }]);
  if (!emailVerified)
    await mailLink(ctx, { id: userId, email: profile.email, locale }, 'verify-email');
  await recordEvent(asUser(ctx, userId), userCreated, {
    organizationId: null,
    targetId: userId,
    changes: { ...profile, emailVerified },
  });
  return login;
}

/**
 * The link proves the mailbox, and the author's sign-in proves the account. Without the second,
 * a click on unexpected mail would vouch for whoever had registered the address first.
 */
export async function verifyEmail(ctx: Context, token: string): Promise<void> {
  const { id } = await redeemLink(ctx.acrossTenants, token, 'verify-email');
  if (id !== ctx.author.id) throw forbidden('This link is for another account.');
  await markVerified(ctx, id);
}

/** Returns whether it was unverified until now. */
export async function markVerified(ctx: Context, id: string): Promise<boolean> {
  const changes = { emailVerified: true };
  const { affected } = await ctx.acrossTenants.update(User, { id, emailVerified: false }, changes);
  if (affected)
    await recordEvent(ctx, userUpdated, { organizationId: null, targetId: id, changes });
  return Boolean(affected);
}

/** For unverified accounts that were handed to someone who did not show the old password. */
export async function takeOver(ctx: Context, userIds: readonly string[]): Promise<void> {
  if (userIds.length === 0) return;
  for (const react of ctx.platform.catalogue.afterAccountTakeover) await react(ctx, userIds);
}
