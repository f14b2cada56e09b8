import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { RequiresOrgScope, type RequestContext } from '../../platform/index.ts';
import { Member } from '../members/member.entity.ts';
import { AtStakeArgs } from './invitation.inputs.ts';
import { listInvitations } from './invitation.queries.ts';
import { inviteMember } from './permissions.ts';
import { invitationsAtStake } from './sender.rule.ts';
import { InvitationConnection } from './sending.resolver.ts';

@Resolver(() => Member)
export class AtStakeResolver {
  @RequiresOrgScope(inviteMember)
  @FieldResolver(() => InvitationConnection, {
    nullable: true,
    description:
      'The pending invitations that they sent, and that a change of their roles or their removal would revoke.',
  })
  async invitationsAtStake(
    @Ctx() ctx: RequestContext,
    @Root() member: Member,
    @Args(() => AtStakeArgs) { roleIds, ...page }: AtStakeArgs,
  ) {
    return listInvitations(ctx, page, await invitationsAtStake(ctx, member, roleIds));
  }
}
