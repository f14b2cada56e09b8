import {
  changedList,
  type Context,
  forbidden,
  recordEvent,
  refuseDelegates,
  recordEvents,
  type EventDefinition,
  type ListChange,
  type RequestContext,
} from '../../platform/index.ts';
import { assertMayDelegateRoles, rolesToGive } from '../roles/delegation.ts';
import { idsOf, roleChanges } from '../roles/role-holders.ts';
import { memberGuestChanged, memberLeft, memberRemoved, memberRolesChanged } from './events.ts';
import { Member, memberRoles, type FullMember } from './member.entity.ts';
import { getMember, heldRoleIds } from './member.queries.ts';

export async function setMemberRoles(
  ctx: RequestContext,
  memberId: string,
  change: ListChange<'roleIds'>,
): Promise<FullMember> {
  const member = await getMember(ctx, memberId);
  const own = idsOf(member.roles);
  const wanted = changedList('roleIds', own, change) ?? own;
  const roles = (await heldRoleIds(ctx, member)).map((id) => ({ id }));
  const roleIds = await rolesToGive(ctx, wanted, { ...member, roles });
  const changes = roleChanges(member.roles, roleIds);
  if (!changes) return member;
  const { id, organizationId, userId } = member;
  await changeRoles(ctx, [{ id, organizationId, userId, ...changes }]);
  return getMember(ctx, member.id);
}

export interface RoleChange extends Pick<FullMember, 'id' | 'organizationId' | 'userId'> {
  addedRoleIds: string[];
  removedRoleIds: string[];
}

/** For changes that have been checked against "no way up". */
export async function changeRoles(ctx: Context, all: readonly RoleChange[]): Promise<void> {
  await memberRoles.remove(
    ctx.db,
    all.map((it) => ({ ...it, roleIds: it.removedRoleIds })),
  );
  await memberRoles.add(
    ctx.db,
    all.map((it) => ({ ...it, roleIds: it.addedRoleIds })),
  );
  await recordEvents(
    ctx,
    memberRolesChanged,
    all.map(({ id, organizationId, userId, addedRoleIds, removedRoleIds }) => ({
      organizationId,
      targetId: id,
      changes: { userId, addedRoleIds, removedRoleIds },
    })),
  );
}

export async function setMemberGuest(ctx: RequestContext, memberId: string, isGuest: boolean) {
  const member = await getMember(ctx, memberId);
  await assertMayDelegateRoles(ctx, await heldRoleIds(ctx, member));
  if (member.isGuest === isGuest) return member;
  const { id, organizationId, userId } = member;
  // The tenant role cannot change a member.
  await ctx.acrossTenants.update(Member, { id, organizationId }, { isGuest });
  await recordEvent(ctx, memberGuestChanged, {
    organizationId,
    targetId: id,
    changes: { userId, isGuest },
  });
  return Object.assign(member, { isGuest });
}

export async function removeMember(ctx: RequestContext, memberId: string): Promise<string> {
  const member = await getMember(ctx, memberId);
  if (member.userId === ctx.caller.id) refuseDelegates(ctx);
  await assertMayDelegateRoles(ctx, await heldRoleIds(ctx, member));
  await deleteMember(ctx, member, memberRemoved);
  return member.id;
}

export async function leaveOrganization(ctx: RequestContext): Promise<string> {
  if (ctx.caller.type !== 'user') throw forbidden('Only a user can leave an organization.');
  const member = await getMember(ctx, ctx.caller.id, 'userId');
  await deleteMember(ctx, member, memberLeft);
  return member.organizationId;
}

export async function deleteMember(
  ctx: Context,
  member: FullMember,
  event: EventDefinition,
): Promise<void> {
  const { organizationId, id, user, roles, isGuest } = member;
  await ctx.db.rows('DELETE FROM members WHERE organization_id = $1 AND id = $2', [
    organizationId,
    id,
  ]);
  await recordEvent(ctx, event, {
    organizationId,
    targetId: id,
    changes: { userId: user.id, roleIds: idsOf(roles), ...(isGuest && { isGuest }) },
  });
}
