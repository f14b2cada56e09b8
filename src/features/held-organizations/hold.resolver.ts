import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver } from 'type-graphql';
import { RequiresAccount, RequiresOperator, type RequestContext } from '../../platform/index.ts';
import { Viewer } from '../accounts/user.types.ts';
import * as service from './hold.service.ts';
import { HeldOrganization } from './hold.types.ts';

@Resolver(() => Viewer)
export class HoldResolver {
  @RequiresAccount()
  @FieldResolver(() => [HeldOrganization], {
    nullable: true,
    description: 'Closed to everyone since a password reset, until the user keeps or disowns them.',
  })
  heldOrganizations(@Ctx() ctx: RequestContext) {
    return service.listHeld(ctx.acrossTenants, ctx.caller.id);
  }

  @RequiresAccount()
  @Mutation(() => ID, {
    nullable: true,
    description: 'Opens one of `viewer.heldOrganizations` again, to its members and clients too.',
  })
  keepHeldOrganization(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.keep(ctx, id, ctx.caller.id);
  }

  @RequiresAccount()
  @Mutation(() => ID, {
    nullable: true,
    description:
      'Leaves one of `viewer.heldOrganizations` to its other owners. With none, it is deleted.',
  })
  disownHeldOrganization(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.disown(ctx, id, ctx.caller.id);
  }

  @RequiresOperator()
  @Mutation(() => ID, {
    nullable: true,
    description: "Keeps a held organization in its founder's place.",
  })
  releaseHeldOrganization(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.keep(ctx, id);
  }
}
