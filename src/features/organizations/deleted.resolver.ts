import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver } from 'type-graphql';
import {
  connectionOf,
  RequiresAccount,
  RequiresOperator,
  SearchArgs,
  type RequestContext,
} from '../../platform/index.ts';
import { Viewer } from '../accounts/user.types.ts';
import { DeletedOrganization } from './deleted.entity.ts';
import { listAllDeleted, listOwnDeleted } from './deleted.queries.ts';
import { Organization } from './organization.entity.ts';
import { purgeOrganization } from './purge.service.ts';
import { restoreOrganization } from './restore.service.ts';

const DeletedOrganizationConnection = connectionOf('DeletedOrganization', DeletedOrganization);

@Resolver(() => Viewer)
export class DeletedOrganizationResolver {
  @RequiresAccount()
  @FieldResolver(() => [DeletedOrganization], {
    nullable: true,
    description:
      'Those that the viewer owned when they were deleted. The latest 500, newest first.',
  })
  deletedOrganizations(@Ctx() ctx: RequestContext) {
    return listOwnDeleted(ctx);
  }

  @RequiresOperator()
  @Query(() => DeletedOrganizationConnection, {
    nullable: true,
    description: 'Finds organizations that can be restored, by name, slug or id.',
  })
  allDeletedOrganizations(@Ctx() ctx: RequestContext, @Args(() => SearchArgs) args: SearchArgs) {
    return listAllDeleted(ctx, args);
  }

  @RequiresAccount()
  @Mutation(() => Organization, {
    nullable: true,
    description: 'Undoes a deletion, for an owner or an operator. Mails its owners what to redo.',
  })
  restoreOrganization(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return restoreOrganization(ctx, id);
  }

  @RequiresAccount()
  @Mutation(() => ID, {
    nullable: true,
    description:
      'Erases a deleted organization now. Needs a recent credential, as deleteAccount does.',
  })
  purgeOrganization(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('password', () => String, { nullable: true }) password?: string | null,
  ) {
    return purgeOrganization(ctx, id, password);
  }
}
