import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { RequiresOrgScope, type RequestContext } from '../../platform/index.ts';
import { MachineClient } from '../clients/machine-client.types.ts';
import { Member } from '../members/member.entity.ts';
import { parseRoleUpdate } from '../roles/role-editor.ts';
import { Role } from '../roles/role.entity.ts';
import { invitationsAtStake, loadSenders, roleIdsAfter, type Sender } from './at-stake.ts';
import { AtStakeArgs, RoleAtStakeArgs } from './invitation.inputs.ts';
import { inviteMember } from './permissions.ts';
import { InvitationConnection } from './sending.resolver.ts';

async function sentBy(ctx: RequestContext, args: AtStakeArgs, isIt: (sender: Sender) => boolean) {
  const sender = (await loadSenders(ctx)).find(isIt);
  const ownRoleIds = await roleIdsAfter(ctx, sender?.ownRoleIds ?? [], args);
  if (!sender) return invitationsAtStake(ctx, args, []);
  // A member who is removed leaves their teams too. A client that is unlinked stays global.
  const otherRoleIds = ownRoleIds || sender.clientId ? sender.otherRoleIds : [];
  return invitationsAtStake(ctx, args, [{ ...sender, ownRoleIds: ownRoleIds ?? [], otherRoleIds }]);
}

@Resolver(() => Member)
export class MemberAtStakeResolver {
  @RequiresOrgScope(inviteMember)
  @FieldResolver(() => InvitationConnection, {
    nullable: true,
    description:
      'The pending invitations that they sent, and that a change of their roles or their removal would revoke.',
  })
  invitationsAtStake(
    @Ctx() ctx: RequestContext,
    @Root() { id }: Member,
    @Args(() => AtStakeArgs) args: AtStakeArgs,
  ) {
    return sentBy(ctx, args, ({ memberId }) => memberId === id);
  }
}

@Resolver(() => MachineClient)
export class ClientAtStakeResolver {
  @RequiresOrgScope(inviteMember)
  @FieldResolver(() => InvitationConnection, {
    nullable: true,
    description:
      'The pending invitations that it sent, and that a change of its roles or its deletion would revoke.',
  })
  invitationsAtStake(
    @Ctx() ctx: RequestContext,
    @Root() { id }: MachineClient,
    @Args(() => AtStakeArgs) args: AtStakeArgs,
  ) {
    return sentBy(ctx, args, ({ clientId }) => clientId === id);
  }
}

@Resolver(() => Role)
export class RoleAtStakeResolver {
  @RequiresOrgScope(inviteMember)
  @FieldResolver(() => InvitationConnection, {
    nullable: true,
    description:
      "The organization's pending invitations that an edit or the deletion of this role would revoke.",
  })
  async invitationsAtStake(
    @Ctx() ctx: RequestContext,
    @Root() role: Role,
    @Args(() => RoleAtStakeArgs) { input, ...page }: RoleAtStakeArgs,
  ) {
    // A deleted role gives its holders nothing, and asks nothing of those who offered it.
    const { wanted } = await parseRoleUpdate(
      ctx.db,
      role,
      input ?? { permissions: [], apiPermissions: [] },
    );
    return invitationsAtStake(ctx, page, await loadSenders(ctx), { [role.id]: wanted });
  }
}
