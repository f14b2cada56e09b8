import { Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { RequiresToken, type RequestContext } from '../../platform/index.ts';
import { listApiResources } from './api-resources.ts';
import { ApiResource, Permission } from './permission.types.ts';
import { listPermissions } from './template.service.ts';

@Resolver(() => ApiResource)
export class ApiResourceResolver {
  @RequiresToken()
  @Query(() => [ApiResource], {
    description: 'The registered APIs, whose permissions roles can hold.',
  })
  apiResources(@Ctx() ctx: RequestContext) {
    return listApiResources(ctx.db);
  }

  @FieldResolver(() => [Permission])
  permissions(@Ctx() ctx: RequestContext, @Root() api: ApiResource) {
    return listPermissions(ctx.db, api.indicator);
  }
}
