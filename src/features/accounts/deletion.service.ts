import { eraseFromEvents } from '../../platform/events/erase-user.ts';
import { recordEvent, type Context, type RequestContext } from '../../platform/index.ts';
import { getUser } from './account.service.ts';
import { userDeleted } from './events.ts';
import { notifyLast } from './notices.ts';
import { reauthenticate } from './reauthentication.ts';
import { User } from './user.entity.ts';

export async function deleteAccount(
  ctx: RequestContext,
  password?: string | null,
): Promise<string> {
  await reauthenticate(ctx, password);
  await notifyLast(
    ctx,
    await getUser(ctx.acrossTenants, ctx.caller.id),
    (t) => t.notices.accountDeleted,
  );
  return removeUser(ctx, ctx.caller.id);
}

export async function removeUser(ctx: Context, userId: string): Promise<string> {
  for (const prepare of ctx.platform.catalogue.beforeAccountDeletion) await prepare(ctx, userId);
  await recordEvent(ctx, userDeleted, { organizationId: null, targetId: userId });
  // After that event, which has their address too.
  await eraseFromEvents(ctx.acrossTenants, await getUser(ctx.acrossTenants, userId));
  await ctx.acrossTenants.delete(User, { id: userId });
  return userId;
}
