import { recordEvent, type RequestContext } from '../../platform/index.ts';
import { userDeleted } from './events.ts';
import { confirmPassword } from './password.service.ts';
import { User } from './user.entity.ts';

export async function deleteAccount(ctx: RequestContext, password: string): Promise<string> {
  const userId = ctx.caller.id;
  await confirmPassword(ctx, 'password', password);
  for (const prepare of ctx.platform.catalogue.beforeAccountDeletion) await prepare(ctx, userId);
  await ctx.acrossTenants.delete(User, { id: userId });
  await recordEvent(ctx, userDeleted, { organizationId: null, targetId: userId });
  return userId;
}
