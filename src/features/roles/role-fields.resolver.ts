import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { RequestContext } from '../../platform/index.ts';
import { ApiPermission } from './permission.types.ts';
import { rolePermissions } from './role-permissions.ts';
import { Role } from './role.entity.ts';

@Resolver(() => Role)
export class RoleFieldsResolver {
  @FieldResolver(() => Boolean, { description: 'Whether every organization has this role.' })
  isTemplate(@Root() role: Role) {
    return role.organizationId === null;
  }

  @FieldResolver(() => [String], { description: 'Its organization permissions.' })
  async permissions(@Ctx() ctx: RequestContext, @Root() role: Role) {
    return (await ctx.load(rolePermissions, role.id)).permissions;
  }

  @FieldResolver(() => [ApiPermission], { description: 'Its permissions in registered APIs.' })
  async apiPermissions(@Ctx() ctx: RequestContext, @Root() role: Role) {
    return (await ctx.load(rolePermissions, role.id)).apiPermissions;
  }
}
