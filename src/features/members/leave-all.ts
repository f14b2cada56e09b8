import { changeAccess, recordEvents, type Context, type Occurrence } from '../../platform/index.ts';
import { blockersIn, refusalOf, refuseDeletion } from '../accounts/deletion-blockers.ts';
import { OWNERS } from '../organizations/deleted.queries.ts';
import { purgeWhereLastOwner } from '../organizations/purge.service.ts';
import { memberLeft } from './events.ts';

interface Membership {
  id: string;
  name: string;
  slug: string;
  isLastOwner: boolean;
}

/** Before an account is deleted, its user leaves each organization, under the rules for leaving one. */
export async function leaveAllOrganizations(ctx: Context, userId: string): Promise<void> {
  const memberships = await ctx.acrossTenants.rows<Membership>(
    `SELECT o.id, name, slug, closed_at IS NULL AND tenantry_suspended_at IS NULL AND coalesce((
       SELECT bool_and(user_id = $1) FROM ${OWNERS} WHERE organization_id = o.id
     ), false) AS "isLastOwner"
     FROM organizations o WHERE id IN (SELECT organization_id FROM members WHERE user_id = $1)
     ORDER BY name COLLATE human, id`,
    [userId],
  );
  // The rule against leaving these would name only the first.
  const owned = memberships
    .filter(({ isLastOwner }) => isLastOwner)
    .map(({ name, slug }) => ({
      code: 'LAST_OWNER' as const,
      message: `"${name}" would have no owner. Make someone else its owner first, or delete it.`,
      organizationSlug: slug,
    }));
  const others = memberships.filter(({ isLastOwner }) => !isLastOwner).map(({ id }) => id);
  const refusal = await refusalOf(ctx, () => leave(ctx, userId, others));
  refuseDeletion([...owned, ...(refusal ? blockersIn(refusal) : [])], refusal?.details);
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
