import { scopeEagerRelations } from '../../platform/db/data-source-scope.ts';
import {
  type Db,
  conflict,
  notFound,
  changedFields,
  recordEvent,
  type RequestContext,
  SharedLimit,
  parseInput,
} from '../../platform/index.ts';
import { offeredMethods } from '../../platform/pages/sign-in-hooks.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { mailLink } from './account-links.ts';
import { profileRules, type UpdateProfileInput } from './account.inputs.ts';
import { userUpdated } from './events.ts';
import { User } from './user.entity.ts';
import { hasPassword, usersOfMethods } from './ways-in.ts';

const verificationMails = new SharedLimit({ of: 'verification mails', points: 5, seconds: HOUR });
// Each one is announced in all of the user's organizations.
const profileChanges = new SharedLimit({
  of: 'changes to your profile',
  points: 60,
  seconds: HOUR,
});

export async function currentUser(ctx: RequestContext): Promise<User> {
  const user = await ctx.acrossTenants.findOneByOrFail(User, { id: ctx.caller.id });
  return scopeEagerRelations(ctx.db, user);
}

export async function updateProfile(ctx: RequestContext, input: UpdateProfileInput): Promise<User> {
  const user = await currentUser(ctx);
  const changes = changedFields(user, parseInput(profileRules.partial(), input));
  if (!changes) return user;
  await profileChanges.charge(ctx, user.id);
  await ctx.acrossTenants.update(User, { id: user.id }, changes);
  await recordEvent(ctx, userUpdated, { organizationId: null, targetId: user.id, changes });
  return Object.assign(user, changes);
}

export async function resendVerification(ctx: RequestContext): Promise<User> {
  const user = await currentUser(ctx);
  if (user.emailVerified) throw conflict('Your address is already verified.');
  await verificationMails.charge(ctx, user.email);
  await mailLink(ctx, user, 'verify-email', {
    acceptLanguage: ctx.request.headers?.['accept-language'],
  });
  return user;
}

export async function signInMethodsOf(ctx: RequestContext, userId: string): Promise<string[]> {
  const names = (await hasPassword(ctx, userId)) ? ['password'] : [];
  for (const method of offeredMethods(ctx.platform)) {
    if ((await usersOfMethods(ctx, [method], [userId])).has(userId)) names.push(method.name);
  }
  return names;
}

export async function getUser(db: Db, id: string): Promise<User> {
  const user = await db.findById(User, id);
  if (!user) throw notFound('User');
  return user;
}

/** For giving someone power: until an address is verified, anyone may be behind it. */
export async function getVerifiedUser(db: Db, id: string): Promise<User> {
  const user = await getUser(db, id);
  if (!user.emailVerified) throw conflict('That user has not verified their address.');
  return user;
}
