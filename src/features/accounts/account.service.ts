import type { Db } from '../../platform/db/db.ts';
import { conflict, notFound } from '../../platform/errors.ts';
import { changedFields } from '../../platform/events/changes.ts';
import { recordEvent } from '../../platform/events/events.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { SharedLimit } from '../../platform/http/rate-limit.ts';
import { parseInput } from '../../platform/input.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { mailLink } from './account-links.ts';
import { profileRules, type UpdateProfileInput } from './account.inputs.ts';
import { userUpdated } from './events.ts';
import { User } from './user.entity.ts';

const verificationMails = new SharedLimit({ of: 'verification mails', points: 5, seconds: HOUR });

export function currentUser(ctx: RequestContext): Promise<User> {
  return ctx.acrossTenants.findOneByOrFail(User, { id: ctx.caller.id });
}

export async function updateProfile(ctx: RequestContext, input: UpdateProfileInput): Promise<User> {
  const user = await currentUser(ctx);
  const changes = changedFields(user, parseInput(profileRules.partial(), input));
  if (!changes) return user;
  await ctx.acrossTenants.update(User, { id: user.id }, changes);
  await recordEvent(ctx, userUpdated, { organizationId: null, targetId: user.id, changes });
  return Object.assign(user, changes);
}

export async function resendVerification(ctx: RequestContext): Promise<User> {
  const user = await currentUser(ctx);
  if (user.emailVerified) throw conflict('Your address is already verified.');
  await verificationMails.charge(ctx, user.email);
  await mailLink(ctx, user, 'verify-email');
  return user;
}

export async function getUser(acrossTenants: Db, id: string): Promise<User> {
  const user = await acrossTenants.findById(User, id);
  if (!user) throw notFound('User');
  return user;
}

/** For giving someone power: until an address is verified, anyone may be behind it. */
export async function getVerifiedUser(acrossTenants: Db, id: string): Promise<User> {
  const user = await getUser(acrossTenants, id);
  if (!user.emailVerified) throw conflict('That user has not verified their address.');
  return user;
}
