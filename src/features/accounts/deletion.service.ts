import { eraseFromEvents } from '../../platform/events/erase-user.ts';
import {
  HOUR,
  recordEvent,
  SharedLimit,
  type AppError,
  type Context,
  type RequestContext,
} from '../../platform/index.ts';
import { getUser } from './account.service.ts';
import { blockersIn, refusalOf, refuseDeletion } from './deletion-blockers.ts';
import { userDeleted } from './events.ts';
import { notifyLast } from './notices.ts';
import { lockSignIn, reauthenticate } from './reauthentication.ts';
import { User } from './user.entity.ts';

// Each one briefly holds up the writes of all the user's organizations.
const checks = new SharedLimit({ of: 'checks of a deletion', points: 60, seconds: HOUR });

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
  const refusals = await prepareDeletion(ctx, userId, { isDry: false });
  refuseDeletion(refusals.flatMap(blockersIn), refusals[0]?.details);
  await recordEvent(ctx, userDeleted, { organizationId: null, targetId: userId });
  // After that event, which has their address too.
  await eraseFromEvents(ctx.acrossTenants, await getUser(ctx.acrossTenants, userId));
  await ctx.acrossTenants.delete(User, { id: userId });
  return userId;
}

/** Runs the undoable hooks as a deletion would and rolls them back, so a feature needs no second list of its rules. */
export async function checkAccountDeletion(ctx: RequestContext) {
  const [db, { id }] = [ctx.acrossTenants, ctx.caller];
  await checks.charge(ctx, id);
  // As in a deletion, the account is locked before its organizations.
  await lockSignIn(ctx);
  await db.rows('SAVEPOINT dry_run');
  const refusals = await prepareDeletion(ctx, id, { isDry: true });
  await db.rows('ROLLBACK TO SAVEPOINT dry_run');
  return refusals.flatMap(blockersIn);
}

async function prepareDeletion(ctx: Context, userId: string, run: { isDry: boolean }) {
  const refusals: AppError[] = [];
  for (const prepare of ctx.platform.catalogue.beforeAccountDeletion) {
    // After one refusal, nothing will be committed either.
    if ((run.isDry || refusals.length > 0) && !prepare.isUndoable) continue;
    const refusal = await refusalOf(ctx, () => prepare(ctx, userId));
    if (refusal) refusals.push(refusal);
  }
  return refusals;
}
