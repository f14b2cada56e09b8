import { Args, Ctx, Mutation, Query, Resolver } from 'type-graphql';
import { RequiresOperator, type RequestContext } from '../../platform/index.ts';
import * as service from './quotas.service.ts';
import { HolderArgs, QuotaUsage, SetQuotaArgs } from './quotas.types.ts';

@Resolver()
export class QuotasResolver {
  @RequiresOperator()
  @Query(() => [QuotaUsage], {
    nullable: true,
    description: 'The quotas of a user, of an organization, or with neither those of everyone.',
  })
  quotas(@Ctx() ctx: RequestContext, @Args(() => HolderArgs) args: HolderArgs) {
    return service.listQuotas(ctx, args);
  }

  @RequiresOperator()
  @Mutation(() => QuotaUsage, {
    nullable: true,
    description: 'Sets a limit for a user, for an organization, or with neither for everyone.',
  })
  setQuota(@Ctx() ctx: RequestContext, @Args(() => SetQuotaArgs) args: SetQuotaArgs) {
    return service.setQuota(ctx, args);
  }
}
