import type { Affected } from '../../platform/auth/access-change.ts';
import type { Subject } from '../../platform/auth/live-check.ts';
import type { AccessRule, Context } from '../../platform/index.ts';
import { neededToGive } from '../roles/delegation.ts';
import { isEmpty, missingFrom, type PermissionSet } from '../roles/role-permissions.ts';
import { closeInvitations } from './close-invitation.ts';
import { IS_PENDING } from './invitation.queries.ts';
import { inviteMember } from './permissions.ts';

/** An invitation lasts only as long as its sender could send it again. */
export const revokeUnsendable: AccessRule = async (ctx, organizationIds) => {
  const ids = await unsendableInvitations(ctx, organizationIds);
  if (ids.length > 0) await closeInvitations(ctx, ctx.acrossTenants, ids, 'REVOKED');
};

export async function unsendableInvitations(
  ctx: Context,
  organizationIds: Affected,
  onlyId?: string,
): Promise<string[]> {
  const groups = await pendingGroups(ctx, organizationIds, onlyId);
  if (groups.length === 0) return [];
  // A condition on access may pass, and a revocation would not.
  const subjects = groups.map(({ sender }) => ({ ...sender, ignoresConditions: true }));
  const senders = await ctx.platform.liveCheck.readAll(ctx.acrossTenants, subjects);
  return groups.flatMap((group, index) => beyond(senders[index], group));
}

/** Invitations with the same sender and roles, which stand or fall together. */
export interface Group {
  sender: Subject;
  invitationIds: string[];
  /** What each offered role asks of the sender. */
  offered: { roleId: string; needed?: PermissionSet }[];
}

const TO_INVITE = { permissions: [inviteMember.name], apiPermissions: [] };

/** The group's invitations, unless `granted` is enough to send them. `edited` is by role id. */
export function beyond(
  granted: PermissionSet | undefined,
  { offered, invitationIds }: Group,
  edited: Record<string, PermissionSet> = {},
): string[] {
  const needed = offered.flatMap((it) => edited[it.roleId] ?? it.needed ?? []);
  return granted && isEmpty(missingFrom(granted, [TO_INVITE, ...needed])) ? [] : invitationIds;
}

export async function pendingGroups(
  { acrossTenants, platform }: Context,
  organizationIds: Affected,
  onlyId?: string,
): Promise<Group[]> {
  const [filter, values] =
    organizationIds === 'all' ? ['', []] : ['AND organization_id = ANY ($2)', [organizationIds]];
  const rows = await acrossTenants.rows<Subject & { roleIds: string[]; invitationIds: string[] }>(
    `SELECT organization_id AS "organizationId", sender_type AS type, sender_id AS id,
       ARRAY(
         SELECT role_id FROM invitation_roles
         WHERE organization_id = i.organization_id AND invitation_id = i.id
       ) AS "roleIds",
       array_agg(i.id) AS "invitationIds"
     FROM invitations i WHERE ${IS_PENDING} AND i.id = coalesce($1, i.id) ${filter}
     GROUP BY 1, 2, 3, 4`,
    [onlyId, ...values],
  );
  if (rows.length === 0) return [];

  const allRoleIds = [...new Set(rows.flatMap(({ roleIds }) => roleIds))];
  const roles = await neededToGive(platform, acrossTenants, allRoleIds);
  const offeredBy = new Map(allRoleIds.map((id, index) => [id, roles[index]]));
  return rows.map(({ roleIds, invitationIds, ...sender }) => ({
    sender,
    invitationIds,
    offered: roleIds.map((roleId) => ({ roleId, needed: offeredBy.get(roleId) })),
  }));
}
