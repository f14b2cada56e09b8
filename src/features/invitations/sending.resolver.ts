import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver } from 'type-graphql';
import {
  ChangesAccess,
  RequiresOrgScope,
  connectionOf,
  type RequestContext,
} from '../../platform/index.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { Invitation } from './invitation.entity.ts';
import { InvitationsArgs, InviteMemberInput, InviteMembersInput } from './invitation.inputs.ts';
import { listInvitations } from './invitation.queries.ts';
import { InviteResult } from './invitation.types.ts';
import { inviteMember } from './permissions.ts';
import * as service from './sending.service.ts';

export const InvitationConnection = connectionOf('Invitation', Invitation);

@Resolver(() => Organization)
export class SendingResolver {
  @RequiresOrgScope(inviteMember)
  @FieldResolver(() => InvitationConnection, { nullable: true, description: 'Oldest first.' })
  invitations(@Ctx() ctx: RequestContext, @Args(() => InvitationsArgs) args: InvitationsArgs) {
    return listInvitations(ctx, args);
  }

  @RequiresOrgScope(inviteMember)
  @ChangesAccess()
  @Mutation(() => Invitation, { nullable: true, description: 'Mails a link that lasts 7 days.' })
  inviteMember(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => InviteMemberInput) input: InviteMemberInput,
  ) {
    return service.inviteMember(ctx, input);
  }

  @RequiresOrgScope(inviteMember)
  @ChangesAccess()
  @Mutation(() => [InviteResult], {
    nullable: true,
    description: 'As `inviteMember` for each address. A bad one fails only itself.',
  })
  inviteMembers(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => InviteMembersInput) input: InviteMembersInput,
  ) {
    return service.inviteMembers(ctx, input);
  }

  @RequiresOrgScope(inviteMember)
  @ChangesAccess()
  @Mutation(() => Invitation, {
    nullable: true,
    description:
      'Mails a new link for a pending or expired invitation. The old link stops working.',
  })
  resendInvitation(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.resendInvitation(ctx, id);
  }

  @RequiresOrgScope(inviteMember)
  @ChangesAccess()
  @Mutation(() => Invitation, { nullable: true, description: 'Its link stops working.' })
  revokeInvitation(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.revokeInvitation(ctx, id);
  }
}
