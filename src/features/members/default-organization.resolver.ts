import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver } from 'type-graphql';
import { RequiresAccount, type RequestContext } from '../../platform/index.ts';
import { currentUser } from '../accounts/account.service.ts';
import { Viewer } from '../accounts/user.types.ts';
import * as service from './default-organization.service.ts';

@Resolver(() => Viewer)
export class DefaultOrganizationResolver {
  @RequiresAccount()
  @FieldResolver(() => ID, { nullable: true, description: 'What `organization_id=default` means.' })
  defaultOrganizationId(@Ctx() ctx: RequestContext) {
    return service.defaultOrganizationId(ctx.acrossTenants, ctx.caller.id);
  }

  @RequiresAccount()
  @Mutation(() => Viewer, {
    nullable: true,
    description:
      'Chooses the default organization. Without an id, it is the oldest membership again.',
  })
  async setDefaultOrganization(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID, { nullable: true }) id?: string | null,
  ) {
    await service.setDefaultOrganization(ctx, id ?? null);
    return currentUser(ctx);
  }
}
