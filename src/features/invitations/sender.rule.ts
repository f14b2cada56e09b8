import type { Affected } from '../../platform/auth/access-change.ts';
import type { Subject } from '../../platform/auth/standing.ts';
import type { AccessRule, Context } from '../../platform/index.ts';
import { isEmpty, missingFrom, permissionsOfRoles } from '../roles/role-permissions.ts';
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
  const [filter, values] =
    organizationIds === 'all' ? ['', []] : ['AND organization_id = ANY ($2)', [organizationIds]];
  // Invitations with the same sender and roles stand or fall together.
  const groups = await acrossTenants.rows<Subject & { roleIds: string[]; invitationIds: string[] }>(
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
  if (groups.length === 0) return [];

  const roleIds = [...new Set(groups.flatMap((group) => group.roleIds))];
  const roles = await permissionsOfRoles(acrossTenants, roleIds);
  const offeredBy = new Map(roleIds.map((id, index) => [id, roles[index]]));
  // A condition on access may pass, and a revocation would not.
  const subjects = groups.map((group) => ({ ...group, ignoresConditions: true }));
  const senders = await platform.liveCheck.readAll(acrossTenants, subjects);
  const toInvite = { permissions: [inviteMember.name], apiPermissions: [] };
  return groups.flatMap((group, index) => {
    const sender = senders[index];
    const needed = [toInvite, ...group.roleIds.flatMap((id) => offeredBy.get(id) ?? [])];
    return sender && isEmpty(missingFrom(sender, needed)) ? [] : group.invitationIds;
  });
}
