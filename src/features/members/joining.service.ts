import { applyAdmissionRules } from '../../platform/auth/admission-rules.ts';
import { type Context, recordEvents } from '../../platform/index.ts';
import { memberAdded, memberRolesChanged } from './events.ts';
import { memberRoles } from './member.entity.ts';
import { assertOwnersAreSound } from './never-ownerless.rule.ts';

export interface Joining {
  organizationId: string;
  userId: string;
  roleIds: readonly string[];
  /** Counts only for someone who is new. */
  isGuest?: boolean;
  /** For the audit log, if nobody invited them: `domain`, say. */
  via?: string;
  /** They have passed the admission rules already, or must get in whatever those say. */
  isAdmitted?: boolean;
}

/**
 * The one way into an organization: for its founder, by invitation, by import and by a feature.
 * Whoever is a member already gains the roles. Returns how many are new.
 */
export async function addMembers(ctx: Context, joinings: readonly Joining[]): Promise<number> {
  await applyAdmissionRules(
    ctx,
    joinings.filter(({ isAdmitted }) => !isAdmitted),
  );
  const members = await ctx.acrossTenants.rows<
    Joining & { id: string; isNew: boolean; wasGuest: boolean }
  >(
    `WITH given AS (
       SELECT * FROM json_to_recordset($1)
         AS given ("organizationId" uuid, "userId" uuid, "roleIds" json, via text, "isGuest" boolean)
     ), inserted AS (
       INSERT INTO members (organization_id, user_id, tenantry_is_guest)
       SELECT "organizationId", "userId", "isGuest" IS TRUE FROM given
       ON CONFLICT DO NOTHING RETURNING id, organization_id, user_id
     )
     SELECT given.*, inserted.id IS NOT NULL AS "isNew", coalesce(inserted.id, (
       SELECT id FROM members WHERE (organization_id, user_id) = ("organizationId", "userId")
     )) AS id, EXISTS (
       SELECT FROM members WHERE (organization_id, user_id) = ("organizationId", "userId") AND tenantry_is_guest
     ) AS "wasGuest"
     FROM given LEFT JOIN inserted ON (organization_id, user_id) = ("organizationId", "userId")`,
    [JSON.stringify(joinings)],
  );
  const assigned = await memberRoles.add(ctx.acrossTenants, members);
  const guests = members.filter(({ isGuest, wasGuest }) => wasGuest || isGuest);
  if (guests.length > 0) {
    await assertOwnersAreSound(
      ctx.acrossTenants,
      guests.map(({ organizationId }) => organizationId),
    );
  }
  const gained = new Map<string, string[]>();
  for (const { holderId, roleId } of assigned) {
    gained.set(holderId, [...(gained.get(holderId) ?? []), roleId]);
  }

  const joined = members.filter(({ isNew }) => isNew);
  const promoted = members.filter(({ id, isNew }) => !isNew && gained.has(id));
  await recordEvents(
    ctx,
    memberAdded,
    joined.map(({ id, organizationId, userId, roleIds, via, isGuest }) => ({
      organizationId,
      targetId: id,
      changes: { userId, roleIds, via: via ?? undefined, ...(isGuest && { isGuest }) },
    })),
  );
  await recordEvents(
    ctx,
    memberRolesChanged,
    promoted.map(({ id, organizationId, userId }) => ({
      organizationId,
      targetId: id,
      changes: { userId, addedRoleIds: gained.get(id), removedRoleIds: [] },
    })),
  );
  return joined.length;
}
