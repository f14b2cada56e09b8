import { Arg, Ctx, ID, Mutation, Resolver } from 'type-graphql';
import { RequiresAccount } from '../../platform/auth/directives.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { CreateOrganizationInput } from '../organizations/organization.inputs.ts';
import * as service from './lifecycle.service.ts';

@Resolver()
export class LifecycleResolver {
  @RequiresAccount()
  @Mutation(() => Organization, {
    nullable: true,
    description: 'Makes the caller its owner. Their refresh token can fetch its token at once.',
  })
  createOrganization(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => CreateOrganizationInput) input: CreateOrganizationInput,
  ) {
    return service.createOrganization(ctx, input);
  }

  @RequiresAccount()
  @Mutation(() => ID, {
    nullable: true,
    description: "Leaves every organization and deletes the caller's account. Returns its id.",
  })
  deleteAccount(@Ctx() ctx: RequestContext, @Arg('password', () => String) password: string) {
    return service.deleteAccount(ctx, password);
  }
}
