import type { AccessRule, Context, EventListener } from '../../platform/index.ts';
import { userEmailChanged } from '../accounts/events.ts';
import { closeInvitations } from './close-invitation.ts';
import { IS_PENDING } from './invitation.queries.ts';

// Left open, the invitation of someone who is in already would undo their later removal.

/** Only an import adds members past their invitations, and it touches all organizations. */
export const revokeForMembers: AccessRule = async (ctx, organizationIds) => {
  if (organizationIds === 'all') await revokeNeedless(ctx);
};

/** A member may take on an address that is invited. */
export const revokeForNewAddress: EventListener = async (ctx, events) => {
  for (const { action, targetId } of events) {
    if (action === userEmailChanged.action) await revokeNeedless(ctx, targetId);
  }
};

async function revokeNeedless(ctx: Context, userId?: string): Promise<void> {
  const needless = await ctx.acrossTenants.rows<{ id: string }>(
    `SELECT i.id FROM invitations i JOIN users u USING (email)
     JOIN members m ON (m.user_id, m.organization_id) = (u.id, i.organization_id)
     WHERE ${IS_PENDING} AND ($1::uuid IS NULL OR u.id = $1)`,
    [userId],
  );
  const ids = needless.map(({ id }) => id);
  await closeInvitations(ctx, ctx.acrossTenants, ids, 'REVOKED');
}
