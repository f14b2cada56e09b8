import { Ctx, FieldResolver, Query, Resolver } from 'type-graphql';
import { RequiresOrgScope, RequiresToken } from '../../platform/auth/directives.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { Permission } from './permission.types.ts';
import { Role } from './role.entity.ts';
import * as service from './role.service.ts';
import { listPermissions } from './template.service.ts';

@Resolver(() => Organization)
export class RoleResolver {
  @RequiresOrgScope()
  @FieldResolver(() => [Role], {
    nullable: true,
    description: "The template's roles, then this organization's own.",
  })
  roles(@Ctx() ctx: RequestContext) {
    return service.listRoles(ctx);
  }

  @RequiresToken()
  @Query(() => [Permission], { description: 'Every organization permission in the template.' })
  permissions(@Ctx() ctx: RequestContext) {
    return listPermissions(ctx.db);
  }
}
