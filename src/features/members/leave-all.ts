import { changeAccess, recordEvents, type Context, type Occurrence } from '../../platform/index.ts';
import { purgeWhereLastOwner } from '../organizations/purge.service.ts';
import { memberLeft } from './events.ts';

/** Before an account is deleted, its user leaves each organization, under the rules for leaving one. */
export async function leaveAllOrganizations(ctx: Context, userId: string): Promise<void> {
  const memberships = await ctx.acrossTenants.rows<{ organizationId: string }>(
    'SELECT organization_id AS "organizationId" FROM members WHERE user_id = $1',
    [userId],
  );
  await leave(
    ctx,
    userId,
    memberships.map(({ organizationId }) => organizationId),
  );
}

export async function leave(
  ctx: Context,
  userId: string,
  organizationIds: string[],
): Promise<void> {
  await changeAccess(ctx, organizationIds, async () => {
    await purgeWhereLastOwner(ctx, userId, organizationIds);
    const left = await ctx.acrossTenants.rows<Occurrence>(
      `DELETE FROM members WHERE user_id = $1 AND organization_id = ANY ($2)
       RETURNING organization_id AS "organizationId", id AS "targetId",
         json_strip_nulls(json_build_object('userId', user_id, 'roleIds', ARRAY(
           SELECT role_id FROM member_roles
           WHERE organization_id = members.organization_id AND member_id = members.id
         ), 'isGuest', nullif(tenantry_is_guest, false))) AS changes`,
      [userId, organizationIds],
    );
    await recordEvents(ctx, memberLeft, left);
  });
}
