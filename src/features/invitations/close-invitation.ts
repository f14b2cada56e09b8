import { en } from '../../locales/en.ts';
import { type Context, type Db, AppError, recordEvents } from '../../platform/index.ts';
import { invitationAccepted, invitationDeclined, invitationRevoked } from './events.ts';

const EVENTS = {
  ACCEPTED: invitationAccepted,
  DECLINED: invitationDeclined,
  REVOKED: invitationRevoked,
};

export const invitationInvalid = (message = en.refusals.invitationInvalid) =>
  new AppError('INVITATION_INVALID', message);

/** Closes those of the invitations that are still open, and returns how many that were. */
export async function closeInvitations(
  ctx: Context,
  db: Db,
  ids: readonly string[],
  status: keyof typeof EVENTS,
): Promise<number> {
  const closed = await db.rows<{ organizationId: string; targetId: string; changes: object }>(
    `UPDATE invitations SET status = $2 WHERE id = ANY ($1) AND status IN ('PENDING', 'EXPIRED')
     RETURNING organization_id AS "organizationId", id AS "targetId",
       json_build_object('email', email) AS changes`,
    [ids, status],
  );
  await recordEvents(ctx, EVENTS[status], closed);
  return closed.length;
}
