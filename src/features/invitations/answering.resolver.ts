import { Arg, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Public, RequiresAccount, type RequestContext } from '../../platform/index.ts';
import { Viewer } from '../accounts/user.types.ts';
import { Organization } from '../organizations/organization.entity.ts';
import * as service from './answering.service.ts';
import { Invitation } from './invitation.entity.ts';
import { listPendingFor } from './invitation.queries.ts';
import { InvitationPreview } from './invitation.types.ts';

@Resolver(() => Viewer)
export class AnsweringResolver {
  @Public()
  @Query(() => InvitationPreview, {
    nullable: true,
    description: 'For the `token` of the mailed link. Null unless the invitation is pending.',
  })
  invitationPreview(@Ctx() ctx: RequestContext, @Arg('token', () => String) token: string) {
    return service.preview(ctx, token);
  }

  @RequiresAccount()
  @FieldResolver(() => [Invitation], {
    nullable: true,
    description: 'The newest 100 pending ones. Null until the address is verified.',
  })
  invitations(@Ctx() ctx: RequestContext, @Root() viewer: Viewer) {
    return viewer.emailVerified ? listPendingFor(ctx.acrossTenants, viewer.email) : null;
  }

  @RequiresAccount()
  @Mutation(() => Organization, {
    nullable: true,
    description:
      "Accepts with the `token` of the mailed link, which must be for the caller's address.",
  })
  acceptInvitation(@Ctx() ctx: RequestContext, @Arg('token', () => String) token: string) {
    return service.acceptByLink(ctx, ctx.caller.id, token);
  }

  @RequiresAccount()
  @Mutation(() => Organization, {
    nullable: true,
    description: 'Accepts one of `viewer.invitations`.',
  })
  acceptInvitationById(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.acceptById(ctx, ctx.caller.id, id);
  }

  @RequiresAccount()
  @Mutation(() => ID, { nullable: true, description: 'Declines one of `viewer.invitations`.' })
  declineInvitation(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.decline(ctx, ctx.caller.id, id);
  }
}
