import { Ctx, Query, Resolver } from 'type-graphql';
import { RequiresToken } from '../../platform/auth/directives.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import * as service from './account.service.ts';
import { Viewer } from './user.types.ts';

@Resolver()
export class AccountResolver {
  @RequiresToken()
  @Query(() => Viewer, { nullable: true, description: "The token's user. Null for a machine." })
  viewer(@Ctx() ctx: RequestContext) {
    return service.findViewer(ctx);
  }
}
