import { Arg, Args, Ctx, Mutation, Resolver } from 'type-graphql';
import { RequiresOperator, type RequestContext } from '../../platform/index.ts';
import { ApiResource, Permission } from '../roles/permission.types.ts';
import { ApiResourceInput, PermissionArgs, PermissionInput } from './permissions.inputs.ts';
import * as service from './permissions.service.ts';

@Resolver()
export class PermissionsResolver {
  @RequiresOperator()
  @Mutation(() => Permission, {
    nullable: true,
    description: 'Adds a permission. The owner role holds it at once.',
  })
  createPermission(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => PermissionInput) input: PermissionInput,
  ) {
    return service.createPermission(ctx, input);
  }

  @RequiresOperator()
  @Mutation(() => Permission, {
    nullable: true,
    description: "Changes a permission's description.",
  })
  updatePermission(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => PermissionInput) input: PermissionInput,
  ) {
    return service.updatePermission(ctx, input);
  }

  @RequiresOperator()
  @Mutation(() => String, {
    nullable: true,
    description: 'Takes it from every role. One that the code declares cannot be deleted.',
  })
  deletePermission(@Ctx() ctx: RequestContext, @Args(() => PermissionArgs) args: PermissionArgs) {
    return service.deletePermission(ctx, args);
  }

  @RequiresOperator()
  @Mutation(() => ApiResource, {
    nullable: true,
    description: 'Registers an API that organization tokens can be fetched for.',
  })
  createApiResource(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => ApiResourceInput) input: ApiResourceInput,
  ) {
    return service.createApiResource(ctx, input);
  }

  @RequiresOperator()
  @Mutation(() => ApiResource, { nullable: true, description: 'Renames an API.' })
  updateApiResource(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => ApiResourceInput) input: ApiResourceInput,
  ) {
    return service.updateApiResource(ctx, input);
  }

  @RequiresOperator()
  @Mutation(() => String, { nullable: true, description: 'Deletes an API with its permissions.' })
  deleteApiResource(@Ctx() ctx: RequestContext, @Arg('indicator', () => String) indicator: string) {
    return service.deleteApiResource(ctx, indicator);
  }
}
