import type { Context } from '../../platform/index.ts';
import type { User } from '../accounts/user.entity.ts';
import { closeInvitations } from './close-invitation.ts';
import { IS_PENDING } from './invitation.queries.ts';

/**
 * Whoever has the earlier mailbox now must not join in the user's place. But if it was never verified,
 * its invitations are someone else's. One to the new address is needless where the user is a member.
 */
export async function revokeAtNewAddress(
  ctx: Context,
  before: Pick<User, 'id' | 'email' | 'emailVerified'>,
): Promise<void> {
  const outdated = await ctx.acrossTenants.rows<{ id: string }>(
    `SELECT i.id FROM invitations i WHERE ${IS_PENDING} AND i.email = $2
     UNION
     SELECT i.id FROM invitations i JOIN users u USING (email)
     JOIN members m ON (m.user_id, m.organization_id) = (u.id, i.organization_id)
     WHERE ${IS_PENDING} AND u.id = $1`,
    [before.id, before.emailVerified ? before.email : null],
  );
  const ids = outdated.map(({ id }) => id);
  await closeInvitations(ctx, ctx.acrossTenants, ids, 'REVOKED');
}
