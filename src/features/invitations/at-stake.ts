import { teamRoleIdsSql } from '../../platform/auth/live-check-sql.ts';
import { changedList, type Batch, type RequestContext } from '../../platform/index.ts';
import { linkRoles } from '../clients/client-links.ts';
import { memberRoles } from '../members/member.entity.ts';
import { existingRoleIds } from '../roles/delegation.ts';
import { rolePermissions, type PermissionSet } from '../roles/role-permissions.ts';
import type { AtStakeArgs } from './invitation.inputs.ts';
import { listInvitations } from './invitation.queries.ts';
import { beyond, pendingGroups, type Group } from './sender.rule.ts';

// What sender.rule.ts would revoke after a change that has not been made yet.

/** A member or a machine client who has pending invitations. */
export interface Sender {
  memberId: string | null;
  clientId: string | null;
  ownRoleIds: string[];
  /** Through a member's teams, or a client's global roles. */
  otherRoleIds: string[];
  groups: Group[];
}

export const loadSenders = (ctx: RequestContext) => ctx.load(sendersIn, ctx.organizationId);

const sendersIn: Batch<Sender[]> = (ctx, organizationIds) =>
  Promise.all(organizationIds.map((id) => readSenders(ctx, id)));

async function readSenders(ctx: RequestContext, organizationId: string): Promise<Sender[]> {
  const groups = await pendingGroups(ctx, [organizationId]);
  const idsOf = (type: string) =>
    groups.flatMap(({ sender }) => (sender.type === type ? sender.id : []));
  const rows = await ctx.acrossTenants.rows<Omit<Sender, 'groups'> & Group['sender']>(
    `SELECT 'user' AS type, user_id::text AS id, m.id AS "memberId", NULL AS "clientId",
       ${memberRoles.roleIdsOf('m')} AS "ownRoleIds",
       ${teamRoleIdsSql(ctx.platform.catalogue)} AS "otherRoleIds"
     FROM members m WHERE organization_id = $1 AND user_id = ANY ($2)
     UNION ALL
     SELECT 'machine', c.id, NULL, c.id, ${linkRoles.roleIdsOf('l')},
       ARRAY(SELECT role_id FROM client_global_roles WHERE client_id = c.id)
     FROM clients c LEFT JOIN client_links l ON (l.organization_id, l.client_id) = ($1, c.id)
     WHERE c.id = ANY ($3)`,
    [organizationId, idsOf('user'), idsOf('machine')],
  );
  return rows.map(({ type, id, ...row }) => ({
    ...row,
    groups: groups.filter(({ sender }) => sender.type === type && sender.id === id),
  }));
}

/** The roles that the arguments leave a holder with, or nothing if they ask about its removal. */
export async function roleIdsAfter(ctx: RequestContext, stored: string[], args: AtStakeArgs) {
  const roleIds = changedList('roleIds', stored, args);
  return roleIds ? existingRoleIds(ctx.db, roleIds, ctx.organizationId) : undefined;
}

/** Give it the senders as they would be, and what each edited role would hold, by its id. */
export async function invitationsAtStake(
  ctx: RequestContext,
  page: AtStakeArgs,
  senders: Sender[],
  edited: Record<string, PermissionSet> = {},
) {
  const lost = senders.map(async ({ ownRoleIds, otherRoleIds, groups }) => {
    const roles = await Promise.all(
      [...ownRoleIds, ...otherRoleIds].map(
        async (id) => edited[id] ?? ctx.load(rolePermissions, id),
      ),
    );
    const granted = {
      permissions: roles.flatMap(({ permissions }) => permissions),
      apiPermissions: roles.flatMap(({ apiPermissions }) => apiPermissions),
    };
    return groups.flatMap((group) => beyond(granted, group, edited));
  });
  return listInvitations(ctx, page, (await Promise.all(lost)).flat());
}
