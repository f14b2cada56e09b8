import { Arg, Ctx, ID, Mutation, Resolver } from 'type-graphql';
import { RequiresOperator, type RequestContext } from '../../platform/index.ts';
import { Organization } from './organization.entity.ts';
import * as service from './suspension.service.ts';

@Resolver()
export class SuspensionResolver {
  @RequiresOperator()
  @Mutation(() => Organization, {
    nullable: true,
    description:
      'Shuts out all but support staff, with `ORGANIZATION_SUSPENDED`. Only operators read the reason.',
  })
  suspendOrganization(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('reason', () => String) reason: string,
  ) {
    return service.suspendOrganization(ctx, id, reason);
  }

  @RequiresOperator()
  @Mutation(() => Organization, {
    nullable: true,
    description: 'Ends a suspension. Its tokens, keys and apps work again.',
  })
  reinstateOrganization(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.reinstateOrganization(ctx, id);
  }
}
