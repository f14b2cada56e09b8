import { heldRoleIdsSql, type OrganizationContext } from '../../platform/index.ts';
import { changeRoles, memberRoles } from '../members/index.ts';
import { RoleHolders } from '../roles/index.ts';

const rolesFromGroups = new RoleHolders('scim_member_roles', 'member_id');

export async function usersInGroup({ db, organizationId }: OrganizationContext, groupId: string) {
  const sql =
    'SELECT scim_user_id AS id FROM scim_group_users WHERE organization_id = $1 AND group_id = $2';
  return (await db.rows<{ id: string }>(sql, [organizationId, groupId])).map(({ id }) => id);
}

const GROUP_ROLE_IDS = `ARRAY(
  SELECT DISTINCT role_id FROM scim_group_users g JOIN scim_group_roles USING (organization_id, group_id)
  WHERE g.organization_id = s.organization_id AND scim_user_id = s.id
)`;

const KNOWN_ROLE_IDS = `(${memberRoles.roleIdsOf('m')} || ${rolesFromGroups.roleIdsOf('m')})`;

/** SQL on the directory's user `s` and the member `m`. */
export const LACKS_GROUP_ROLES = `NOT ${GROUP_ROLE_IDS} <@ ${KNOWN_ROLE_IDS}`;

export function countPending(
  { db, organizationId }: OrganizationContext,
  { id, roleIds }: { id: string; roleIds: string[] },
) {
  return db.countRows(
    `scim_group_users g JOIN scim_users s ON (s.organization_id, s.id) = (g.organization_id, scim_user_id)
     JOIN members m ON (m.organization_id, m.user_id) = (s.organization_id, s.user_id)
     WHERE (g.organization_id, group_id) = ($1, $2) AND cardinality($3::uuid[]) > 0 AND NOT $3 <@ ${KNOWN_ROLE_IDS}`,
    [organizationId, id, roleIds],
  );
}

/** `held` is a member's `own` roles and their teams'. `given` is those of their own that came from groups. */
type Membership = Record<'id' | 'organizationId' | 'userId' | 'entryId', string> &
  Record<'own' | 'held' | 'given' | 'wanted', string[]> & { guestName: string | null };

export type Change = Membership & Record<'addedRoleIds' | 'removedRoleIds', string[]>;

const without = (ids: string[], others: string[]) => ids.filter((id) => !others.includes(id));

export const isChange = (it: Change) => it.addedRoleIds.length + it.removedRoleIds.length > 0;

export const withoutGains = (it: Change) => ({ ...it, addedRoleIds: [] });

export async function findChanges(ctx: OrganizationContext, entryIds: string[]): Promise<Change[]> {
  const memberships = await ctx.db.rows<Membership>(
    `SELECT m.id, s.id AS "entryId", organization_id AS "organizationId", user_id AS "userId",
       ${memberRoles.roleIdsOf('m')} AS own, ${heldRoleIdsSql(ctx.platform.catalogue)} AS held,
       ${rolesFromGroups.roleIdsOf('m')} AS given, ${GROUP_ROLE_IDS} AS wanted,
       CASE WHEN tenantry_is_guest THEN profile ->> 'userName' END AS "guestName"
     FROM scim_users s JOIN members m USING (organization_id, user_id)
     WHERE organization_id = $1 AND s.id = ANY ($2)`,
    [ctx.organizationId, entryIds],
  );
  return memberships.map((it) => ({
    ...it,
    addedRoleIds: without(it.wanted, it.own),
    removedRoleIds: without(it.given, it.wanted).filter((id) => it.own.includes(id)),
  }));
}

export async function applyChanges(ctx: OrganizationContext, all: Change[]): Promise<void> {
  await rolesFromGroups.remove(
    ctx.db,
    all.map((it) => ({ ...it, roleIds: without(it.given, it.wanted) })),
  );
  const changes = all.filter(isChange);
  if (changes.length === 0) return;
  await rolesFromGroups.add(
    ctx.db,
    changes.map((it) => ({ ...it, roleIds: it.addedRoleIds })),
  );
  await changeRoles(ctx, changes);
}
