import type { Affected } from '../../platform/auth/access-change.ts';
import { teamRoleIdsSql } from '../../platform/auth/live-check-sql.ts';
import type { Subject } from '../../platform/auth/live-check.ts';
import type { AccessRule, Batch, Context, RequestContext } from '../../platform/index.ts';
import type { Member } from '../members/member.entity.ts';
import { existingRoleIds, neededToGive } from '../roles/delegation.ts';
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

/** What the rule would revoke if this member were left with these roles of their own, or were removed. */
export async function invitationsAtStake(
  ctx: RequestContext,
  { id, userId }: Member,
  roleIds: readonly string[] | null | undefined,
): Promise<string[]> {
  const { db, organizationId } = ctx;
  const own = await existingRoleIds(db, roleIds ?? [], organizationId);
  const roles = await permissionsOfRoles(db, [
    ...own,
    ...(roleIds ? await ctx.load(rolesByTeams, id) : []),
  ]);
  const granted = {
    permissions: roles.flatMap(({ permissions }) => permissions),
    apiPermissions: roles.flatMap(({ apiPermissions }) => apiPermissions),
  };
  return (await ctx.load(groupsSentBy, userId)).flatMap((group) => beyond(granted, group));
}

const rolesByTeams: Batch<string[]> = async ({ db, platform }, memberIds) => {
  const found = await db.rowForEach<{ ids: string[] }>(
    memberIds,
    `SELECT ${teamRoleIdsSql(platform.catalogue)} AS ids FROM members m WHERE m.id = key::uuid`,
  );
  return found.map((row) => row?.ids ?? []);
};

const groupsSentBy: Batch<Group[]> = async (ctx, userIds) => {
  const groups = await pendingGroups(ctx, [ctx.organizationId]);
  return userIds.map((id) =>
    groups.filter(({ sender }) => sender.type === 'user' && sender.id === id),
  );
};

/** Invitations with the same sender and roles, which stand or fall together. */
interface Group {
  sender: Subject;
  invitationIds: string[];
  needed: PermissionSet[];
}

const beyond = (granted: PermissionSet | undefined, { needed, invitationIds }: Group) =>
  granted && isEmpty(missingFrom(granted, needed)) ? [] : invitationIds;

async function pendingGroups(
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
  const toInvite = { permissions: [inviteMember.name], apiPermissions: [] };
  return rows.map(({ roleIds, invitationIds, ...sender }) => ({
    sender,
    invitationIds,
    needed: [toInvite, ...roleIds.flatMap((id) => offeredBy.get(id) ?? [])],
  }));
}
