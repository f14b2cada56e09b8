import { z } from 'zod';
import { en } from '../../locales/en.ts';
import { endSignIns } from '../../platform/auth/sign-ins.ts';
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
import { dropLinks, mailLink, redeemLink } from './account-links.ts';
import { lockAccount, type Login } from './credentials.service.ts';
import { userCreated, userUpdated } from './events.ts';
import { notify } from './notices.ts';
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
  const login = await createAccount(ctx, { ...profile, emailVerified, locale });
  await storePasswordHashes(ctx.acrossTenants, [{ userId: login.userId, hash }]);
  return login;
}

/** An account without any credential yet. The values must have been checked. */
export async function createAccount(
  ctx: Context,
  { locale, ...changes }: Pick<User, 'name' | 'email' | 'emailVerified' | 'locale'>,
): Promise<Login> {
  const db = ctx.acrossTenants;
  const user = await db
    .save(db.create(User, { ...changes, locale }))
    .catch(onViolation('users_email_key', addressTaken));
  if (!user.emailVerified) await mailLink(ctx, user, 'verify-email');
  await recordEvent(asUser(ctx, user.id), userCreated, {
    organizationId: null,
    targetId: user.id,
    changes,
  });
  return lockAccount(db, user.id);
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

/**
 * For someone who has proved the address of an account, but not its credentials. If it is unverified,
 * a stranger may have set those, so it loses them all.
 */
export async function claimAccount(ctx: Context, userId: string): Promise<void> {
  if (!(await markVerified(ctx, userId))) return;
  const sql = 'DELETE FROM passwords WHERE user_id = $1 RETURNING user_id';
  if (await ctx.acrossTenants.firstRow(sql, [userId]))
    await notify(ctx, userId, (t) => t.notices.passwordRemoved);
  await endSignIns(ctx.acrossTenants, [userId]);
  await takeOver(ctx, [userId]);
}

/** For unverified accounts that were handed to someone who did not show the old password. */
export async function takeOver(ctx: Context, userIds: readonly string[]): Promise<void> {
  if (userIds.length === 0) return;
  await dropLinks(ctx.acrossTenants, userIds, 'change-email');
  for (const react of ctx.platform.catalogue.afterAccountTakeover) await react(ctx, userIds);
}
