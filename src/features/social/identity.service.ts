import {
  isUuid,
  notFound,
  recordEvent,
  type Context,
  type RequestContext,
} from '../../platform/index.ts';
import { assertCanStillSignIn, notifyUser, reauthenticate } from '../accounts/index.ts';
import { identityUnlinked } from './events.ts';
import type { Identity } from './identity.types.ts';
import { providers } from './providers.ts';
import { texts } from './texts.ts';

export function listIdentities({ acrossTenants }: Context, userId: string): Promise<Identity[]> {
  const sql = 'SELECT id, provider, email FROM social_identities WHERE user_id = $1 ORDER BY id';
  return acrossTenants.rows<Identity>(sql, [userId]);
}

export async function unlinkIdentity(ctx: RequestContext, id: string, password?: string | null) {
  const userId = ctx.caller.id;
  await reauthenticate(ctx, password);
  const [unlinked] = isUuid(id) ? await deleteIdentities(ctx, [userId], id) : [];
  if (!unlinked) throw notFound('Identity');
  await assertCanStillSignIn(ctx, userId);
  return id;
}

/** A stranger may have added them, before the owner of the address took the account over. */
export async function dropIdentities(ctx: Context, userIds: readonly string[]): Promise<void> {
  await deleteIdentities(ctx, userIds);
}

async function deleteIdentities(ctx: Context, userIds: readonly string[], onlyId?: string) {
  const deleted = await ctx.acrossTenants.rows<{
    userId: string;
    identityId: string;
    provider: string;
  }>(
    `DELETE FROM social_identities WHERE user_id = ANY ($1) AND id = coalesce($2, id)
     RETURNING user_id AS "userId", id AS "identityId", provider`,
    [userIds, onlyId],
  );
  for (const { userId, ...changes } of deleted) {
    const title = providers.find(({ id }) => id === changes.provider)?.title(ctx.platform);
    await notifyUser(ctx, userId, (t) => texts(t).unlinked(title ?? changes.provider));
    await recordEvent(ctx, identityUnlinked, { organizationId: null, targetId: userId, changes });
  }
  return deleted;
}

export const identityData = async ({ acrossTenants }: Context, userId: string) => ({
  identities: await acrossTenants.rows(
    `SELECT provider, issuer, subject, email, created_at AS "createdAt" FROM social_identities
     WHERE user_id = $1 ORDER BY id`,
    [userId],
  ),
});
