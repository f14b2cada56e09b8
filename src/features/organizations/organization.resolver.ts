import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import {
  ChangesAccess,
  ChecksOwnAccess,
  RequiresAccount,
  RequiresOrgScope,
  RequiresToken,
  connectionOf,
  type RequestContext,
} from '../../platform/index.ts';
import * as deletion from './deletion.service.ts';
import { OrganizationsArgs } from './organization-list.ts';
import { Organization } from './organization.entity.ts';
import { CreateOrganizationInput, UpdateOrganizationInput } from './organization.inputs.ts';
import * as service from './organization.service.ts';
import { deleteOrganization, manageBilling, updateOrganization } from './permissions.ts';
import { findReached, listReached, permissionsIn } from './reach.service.ts';

export const OrganizationConnection = connectionOf('Organization', Organization);

@Resolver(() => Organization)
export class OrganizationResolver {
  @RequiresOrgScope()
  @Query(() => Organization, { description: 'The organization that the token is for.' })
  organization(@Ctx() ctx: RequestContext) {
    return service.currentOrganization(ctx);
  }

  @RequiresToken()
  @Query(() => OrganizationConnection, {
    description:
      "The organizations that the token reaches. Their guarded fields still need each one's token.",
  })
  organizations(
    @Ctx() ctx: RequestContext,
    @Args(() => OrganizationsArgs) args: OrganizationsArgs,
  ) {
    return listReached(ctx, args);
  }

  @RequiresToken()
  @Query(() => Organization, {
    nullable: true,
    description: 'Null unless the caller is in it, or has support access to it.',
  })
  organizationBySlug(@Ctx() ctx: RequestContext, @Arg('slug', () => String) slug: string) {
    return findReached(ctx, slug);
  }

  @ChecksOwnAccess()
  @FieldResolver(() => [String], {
    description: "What the caller's roles hold here now, for gating a user interface.",
  })
  viewerPermissions(@Ctx() ctx: RequestContext, @Root() organization: Organization) {
    return permissionsIn(ctx, organization.id);
  }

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

  @RequiresOrgScope(updateOrganization)
  @Mutation(() => Organization, {
    nullable: true,
    description: 'Changes its name, slug, description, logo or metadata.',
  })
  updateOrganization(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => UpdateOrganizationInput) input: UpdateOrganizationInput,
  ) {
    return service.updateOrganization(ctx, input);
  }

  @RequiresOrgScope(manageBilling)
  @Mutation(() => Organization, { nullable: true, description: 'Without an address, clears it.' })
  setBillingEmail(
    @Ctx() ctx: RequestContext,
    @Arg('email', () => String, { nullable: true }) email?: string | null,
  ) {
    return service.setBillingEmail(ctx, { email });
  }

  @RequiresOrgScope(deleteOrganization)
  @ChangesAccess()
  @Mutation(() => ID, {
    nullable: true,
    description: 'Ends all access now, and erases its data after a grace period. Returns its id.',
  })
  async deleteOrganization(@Ctx() ctx: RequestContext) {
    return deletion.deleteOrganization(ctx, await service.currentOrganization(ctx));
  }
}
