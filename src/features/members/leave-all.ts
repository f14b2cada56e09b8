import { changeAccess, recordEvents, type Context, type Occurrence } from '../../platform/index.ts';
import { memberLeft } from './events.ts';

/** Before an account is deleted, its user leaves each organization, under the rules for leaving one. */
export async function leaveAllOrganizations(ctx: Context, userId: string): Promise<void> {
  const db = ctx.acrossTenants;
  const memberships = await db.rows<{ organizationId: string }>(
    'SELECT organization_id AS "organizationId" FROM members WHERE user_id = $1',
    [userId],
  );
  const organizationIds = memberships.map(({ organizationId }) => organizationId);

  await changeAccess(ctx, organizationIds, async () => {
    const left = await db.rows<Occurrence>(
      `DELETE FROM members WHERE user_id = $1
       RETURNING organization_id AS "organizationId", id AS "targetId",
         json_build_object('userId', user_id, 'roleIds', ARRAY(
           SELECT role_id FROM member_roles
           WHERE organization_id = members.organization_id AND member_id = members.id
         )) AS changes`,
      [userId],
    );
    await recordEvents(ctx, memberLeft, left);
  });
}
