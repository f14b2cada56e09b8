import { Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { RequiresOrgScope, RequiresToken } from '../../platform/auth/directives.ts';
import { connectionOf, PageArgs } from '../../platform/graphql/connection.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { Organization } from './organization.entity.ts';
import * as service from './organization.service.ts';
import { listReached, permissionsIn } from './reach.service.ts';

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
  organizations(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return listReached(ctx, page);
  }

  @FieldResolver(() => [String], {
    description: "What the caller's roles hold here now, for gating a user interface.",
  })
  viewerPermissions(@Ctx() ctx: RequestContext, @Root() organization: Organization) {
    return permissionsIn(ctx, organization.id);
  }
}
