import { Arg, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import { RequiresOperator, type RequestContext } from '../../platform/index.ts';
import { Role } from '../roles/role.entity.ts';
import { CreateRoleInput, UpdateRoleInput } from '../roles/role.inputs.ts';
import * as service from './template-roles.service.ts';

@Resolver()
export class TemplateRolesResolver {
  @RequiresOperator()
  @Query(() => [Role], { nullable: true, description: 'The roles that every organization has.' })
  templateRoles(@Ctx() ctx: RequestContext) {
    return service.templateRoles(ctx);
  }

  @RequiresOperator()
  @Mutation(() => Role, { nullable: true, description: 'Adds a role to every organization.' })
  createTemplateRole(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => CreateRoleInput) input: CreateRoleInput,
  ) {
    return service.createTemplateRole(ctx, input);
  }

  @RequiresOperator()
  @Mutation(() => Role, {
    nullable: true,
    description: 'Applies to every organization at once. The owner role cannot be changed.',
  })
  updateTemplateRole(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('input', () => UpdateRoleInput) input: UpdateRoleInput,
  ) {
    return service.updateTemplateRole(ctx, id, input);
  }

  @RequiresOperator()
  @Mutation(() => ID, {
    nullable: true,
    description: 'Its holders lose it in every organization. Returns its id.',
  })
  deleteTemplateRole(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.deleteTemplateRole(ctx, id);
  }
}
