import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { notFound, type Batch, type RequestContext } from '../../platform/index.ts';
import { Role } from '../roles/role.entity.ts';
import { Invitation, InvitationStatus, type FullInvitation } from './invitation.entity.ts';
import { findInvitations, inviterNames } from './invitation.queries.ts';

const invitationsById: Batch<FullInvitation | undefined> = async (ctx, ids) => {
  const invitations = await findInvitations(ctx.db, ids);
  return ids.map((id) => invitations.find((invitation) => invitation.id === id));
};

/** Our own queries bring these fields along. This loads them for an invitation that came by a relation. */
@Resolver(() => Invitation)
export class InvitationFieldsResolver {
  @FieldResolver(() => String)
  async organizationName(@Ctx() ctx: RequestContext, @Root() invitation: Invitation) {
    return (await completed(ctx, invitation)).organizationName;
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: 'Who sent it last. Null once they are deleted.',
  })
  inviterName(@Ctx() ctx: RequestContext, @Root() { id }: Invitation) {
    return ctx.load(inviterNames, id);
  }

  @FieldResolver(() => [Role], { description: 'The roles that accepting it gives.' })
  async roles(@Ctx() ctx: RequestContext, @Root() invitation: Invitation) {
    return (await completed(ctx, invitation)).roles;
  }

  @FieldResolver(() => InvitationStatus)
  async status(@Ctx() ctx: RequestContext, @Root() invitation: Invitation) {
    return (await completed(ctx, invitation)).status;
  }
}

async function completed(ctx: RequestContext, given: Invitation | FullInvitation) {
  const invitation = 'roles' in given ? given : await ctx.load(invitationsById, given.id);
  if (!invitation) throw notFound('Invitation');
  return invitation;
}
