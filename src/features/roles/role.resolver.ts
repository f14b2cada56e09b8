import { Arg, Ctx, FieldResolver, ID, Mutation, Query, Resolver } from 'type-graphql';
import {
  RequiresNonGuest,
  ChangesAccess,
  RequiresOrgScope,
  RequiresToken,
  type RequestContext,
} from '../../platform/index.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { Permission } from './permission.types.ts';
import { manageRoles } from './permissions.ts';
import { Role } from './role.entity.ts';
import { CreateRoleInput, UpdateRoleInput } from './role.inputs.ts';
import * as service from './role.service.ts';
import { listPermissions } from './template.service.ts';

@Resolver(() => Organization)
export class RoleResolver {
  @RequiresOrgScope()
  @RequiresNonGuest()
  @FieldResolver(() => [Role], {
    nullable: true,
    description: "The template's roles, then this organization's own.",
  })
  roles(@Ctx() ctx: RequestContext) {
    return service.listRoles(ctx);
  }

  @RequiresOrgScope()
  @RequiresNonGuest()
  @FieldResolver(() => Role, { nullable: true, description: 'Null unless it is among `roles`.' })
  role(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return ctx.db.loadById(Role, id);
  }

  @RequiresOrgScope(manageRoles)
  @FieldResolver(() => Boolean, {
    nullable: true,
    description: 'If false, its own roles can be deleted, but none created or edited.',
  })
  allowsCustomRoles(@Ctx() ctx: RequestContext) {
    return ctx.platform.config.CUSTOM_ROLES;
  }

  @RequiresToken()
  @Query(() => [Permission], { description: 'Every organization permission in the template.' })
  permissions(@Ctx() ctx: RequestContext) {
    return listPermissions(ctx.db);
  }

  @RequiresOrgScope(manageRoles)
  @ChangesAccess()
  @Mutation(() => Role, { nullable: true, description: "Adds a role of the organization's own." })
  createRole(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => CreateRoleInput) input: CreateRoleInput,
  ) {
    return service.createRole(ctx, input);
  }

  @RequiresOrgScope(manageRoles)
  @ChangesAccess()
  @Mutation(() => Role, {
    nullable: true,
    description: 'Applies to its holders on their next request.',
  })
  updateRole(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('input', () => UpdateRoleInput) input: UpdateRoleInput,
  ) {
    return service.updateRole(ctx, id, input);
  }

  @RequiresOrgScope(manageRoles)
  @ChangesAccess()
  @Mutation(() => ID, { nullable: true, description: 'Its holders lose it. Returns its id.' })
  deleteRole(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.deleteRole(ctx, id);
  }
}
