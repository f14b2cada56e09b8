import { ERASED } from '../../platform/events/erase-user.ts';
import type { Context } from '../../platform/index.ts';

/** Until an address is verified, what was sent to it may be someone else's. */
const TO_USER = 'email = (SELECT email FROM users WHERE id = $1 AND email_verified)';

export async function invitationData({ acrossTenants }: Context, userId: string) {
  const invitations = await acrossTenants.rows(
    `SELECT (SELECT name FROM organizations WHERE id = organization_id) AS "organizationName", status,
       created_at AS "createdAt", expires_at AS "expiresAt"
     FROM invitations WHERE ${TO_USER} ORDER BY id`,
    [userId],
  );
  return { invitations };
}

/** One that can still be accepted or resent needs its address. */
export async function eraseFromInvitations(
  { acrossTenants }: Context,
  userId: string,
): Promise<void> {
  await acrossTenants.rows(
    `UPDATE invitations SET email = $2 WHERE ${TO_USER} AND status IN ('ACCEPTED', 'DECLINED', 'REVOKED')`,
    [userId, ERASED],
  );
}
