import type { Affected } from '../../platform/auth/access-change.ts';
import type { Subject } from '../../platform/auth/standing.ts';
import type { AccessRule, Context, Db, OrganizationContext } from '../../platform/index.ts';
import { existingRoleIds } from '../roles/delegation.ts';
import {
  isEmpty,
  missingFrom,
  permissionsOfRoles,
  type PermissionSet,
} from '../roles/role-permissions.ts';
import { closeInvitations } from './close-invitation.ts';
import { IS_PENDING } from './invitation.queries.ts';
import { inviteMember } from './permissions.ts';

/** An invitation lasts only as long as its sender could send it again. */
export const revokeUnsendable: AccessRule = async (ctx, organizationIds) => {
  const ids = await unsendableInvitations(ctx, organizationIds);
  if (ids.length > 0) await closeInvitations(ctx, ctx.acrossTenants, ids, 'REVOKED');
};

export async function unsendableInvitations(
  { acrossTenants, platform }: Context,
  organizationIds: Affected,
  onlyId?: string,
): Promise<string[]> {
  const groups = await pendingGroups(acrossTenants, organizationIds, { onlyId });
  if (groups.length === 0) return [];
  // A condition on access may pass, and a revocation would not.
  const subjects = groups.map(({ sender }) => ({ ...sender, ignoresConditions: true }));
  const senders = await platform.liveCheck.readAll(acrossTenants, subjects);
  return groups.flatMap((group, index) => beyond(senders[index], group));
}

/** What the rule would revoke if this user were left with these roles. */
export async function invitationsAtStake(
  { db, acrossTenants, organizationId }: OrganizationContext,
  userId: string,
  givenRoleIds: readonly string[],
): Promise<string[]> {
  const roles = await permissionsOfRoles(
    db,
    await existingRoleIds(db, givenRoleIds, organizationId),
  );
  const held = {
    permissions: roles.flatMap(({ permissions }) => permissions),
    apiPermissions: roles.flatMap(({ apiPermissions }) => apiPermissions),
  };
  const groups = await pendingGroups(acrossTenants, [organizationId], { userId });
  return groups.flatMap((group) => beyond(held, group));
}

/** Invitations with the same sender and roles, which stand or fall together. */
interface Group {
  sender: Subject;
  invitationIds: string[];
  needed: PermissionSet[];
}

const beyond = (held: PermissionSet | undefined, { needed, invitationIds }: Group) =>
  held && isEmpty(missingFrom(held, needed)) ? [] : invitationIds;

async function pendingGroups(
  acrossTenants: Db,
  organizationIds: Affected,
  { onlyId, userId }: { onlyId?: string; userId?: string },
): Promise<Group[]> {
  const [filter, values] =
    organizationIds === 'all' ? ['', []] : ['AND organization_id = ANY ($3)', [organizationIds]];
  const rows = await acrossTenants.rows<Subject & { roleIds: string[]; invitationIds: string[] }>(
    `SELECT organization_id AS "organizationId", sender_type AS type, sender_id AS id,
       ARRAY(
         SELECT role_id FROM invitation_roles
         WHERE organization_id = i.organization_id AND invitation_id = i.id
       ) AS "roleIds",
       array_agg(i.id) AS "invitationIds"
     FROM invitations i WHERE ${IS_PENDING} AND i.id = coalesce($1, i.id)
       AND ($2::text IS NULL OR (sender_type, sender_id) = ('user', $2)) ${filter}
     GROUP BY 1, 2, 3, 4`,
    [onlyId, userId, ...values],
  );
  if (rows.length === 0) return [];

  const allRoleIds = [...new Set(rows.flatMap(({ roleIds }) => roleIds))];
  const roles = await permissionsOfRoles(acrossTenants, allRoleIds);
  const offeredBy = new Map(allRoleIds.map((id, index) => [id, roles[index]]));
  const toInvite = { permissions: [inviteMember.name], apiPermissions: [] };
  return rows.map(({ roleIds, invitationIds, ...sender }) => ({
    sender,
    invitationIds,
    needed: [toInvite, ...roleIds.flatMap((id) => offeredBy.get(id) ?? [])],
  }));
}
