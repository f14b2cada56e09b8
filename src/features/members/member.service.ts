import {
  type Context,
  forbidden,
  recordEvent,
  type EventDefinition,
  type RequestContext,
} from '../../platform/index.ts';
import { assertMayDelegateRoles, rolesToGive } from '../roles/delegation.ts';
import { idsOf, roleChanges } from '../roles/role-holders.ts';
import { memberLeft, memberRemoved, memberRolesChanged } from './events.ts';
import { memberRoles, type FullMember } from './member.entity.ts';
import { getMember } from './member.queries.ts';

export async function setMemberRoles(
  ctx: RequestContext,
  memberId: string,
  givenRoleIds: string[],
): Promise<FullMember> {
  const member = await getMember(ctx, memberId);
  const roleIds = await rolesToGive(ctx, givenRoleIds, member);
  const changes = roleChanges(member.roles, roleIds);
  if (!changes) return member;
  await memberRoles.set(ctx.db, member, roleIds);
  await recordEvent(ctx, memberRolesChanged, {
    organizationId: member.organizationId,
    targetId: member.id,
    changes: { userId: member.user.id, ...changes },
  });
  return getMember(ctx, member.id);
}

export async function removeMember(ctx: RequestContext, memberId: string): Promise<string> {
  const member = await getMember(ctx, memberId);
  await assertMayDelegateRoles(ctx, idsOf(member.roles));
  await deleteMember(ctx, member, memberRemoved);
  return member.id;
}

export async function leaveOrganization(ctx: RequestContext): Promise<string> {
  if (ctx.caller.type !== 'user') throw forbidden('Only a user can leave an organization.');
  const member = await getMember(ctx, ctx.caller.id, 'userId');
  await deleteMember(ctx, member, memberLeft);
  return member.organizationId;
}

async function deleteMember(
  ctx: Context,
  member: FullMember,
  event: EventDefinition,
): Promise<void> {
  const { organizationId, id, user, roles } = member;
  await ctx.db.rows('DELETE FROM members WHERE organization_id = $1 AND id = $2', [
    organizationId,
    id,
  ]);
  await recordEvent(ctx, event, {
    organizationId,
    targetId: id,
    changes: { userId: user.id, roleIds: idsOf(roles) },
  });
}
