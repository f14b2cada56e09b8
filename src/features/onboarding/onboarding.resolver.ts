import { Arg, Ctx, Mutation, Resolver } from 'type-graphql';
import { RequiresAccount } from '../../platform/auth/directives.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { CreateOrganizationInput } from '../organizations/organization.inputs.ts';
import * as service from './onboarding.service.ts';

@Resolver()
export class OnboardingResolver {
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
}
