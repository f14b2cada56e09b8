import {
  type Db,
  notFound,
  recordEvent,
  type RequestContext,
  isUuid,
} from '../../platform/index.ts';
import { userUpdated } from '../accounts/events.ts';
import { IS_OF_OPEN_ORGANIZATION } from '../organizations/organization.entity.ts';

/** The organization that the user chose, else their oldest membership. A suspended one comes last. */
export async function defaultOrganizationId(db: Db, userId: string) {
  const membership = await db.firstRow<{ organizationId: string }>(
    `SELECT organization_id AS "organizationId" FROM members
     WHERE user_id = $1 AND ${IS_OF_OPEN_ORGANIZATION}
     ORDER BY organization_id IN (SELECT id FROM organizations WHERE tenantry_suspended_at IS NOT NULL),
       chosen_as_default_at DESC NULLS LAST, id LIMIT 1`,
    [userId],
  );
  return membership?.organizationId;
}

/** The choice is kept on the membership, so it ends with it. */
export async function setDefaultOrganization(
  ctx: RequestContext,
  id: string | null,
): Promise<void> {
  const userId = ctx.caller.id;
  if (id !== null && !isUuid(id)) throw notFound('Organization');
  const touched = await ctx.acrossTenants.rows<{ isChosen: boolean }>(
    `UPDATE members SET chosen_as_default_at = CASE WHEN organization_id = $2 THEN now() END
     WHERE user_id = $1 AND (organization_id = $2 OR chosen_as_default_at IS NOT NULL)
       AND ${IS_OF_OPEN_ORGANIZATION}
     RETURNING chosen_as_default_at IS NOT NULL AS "isChosen"`,
    [userId, id],
  );
  if (id !== null && !touched.some(({ isChosen }) => isChosen)) throw notFound('Organization');
  if (touched.length === 0) return;
  const changes = { defaultOrganizationId: id };
  await recordEvent(ctx, userUpdated, { organizationId: null, targetId: userId, changes });
}
