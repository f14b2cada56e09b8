import { Arg, Args, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import {
  RequiresOperator,
  connectionOf,
  PageArgs,
  type RequestContext,
} from '../../platform/index.ts';
import { GrantSupportAccessInput } from './support.inputs.ts';
import * as service from './support.service.ts';
import { SupportAccess } from './support.types.ts';

const SupportAccessConnection = connectionOf('SupportAccess', SupportAccess);

@Resolver()
export class SupportResolver {
  @RequiresOperator()
  @Query(() => SupportAccessConnection, {
    nullable: true,
    description: 'Every grant, newest first.',
  })
  supportAccess(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return service.listSupportAccess(ctx, page);
  }

  @RequiresOperator()
  @Mutation(() => SupportAccess, {
    nullable: true,
    description: "Lets a user fetch an organization's tokens for a while, without being a member.",
  })
  grantSupportAccess(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => GrantSupportAccessInput) input: GrantSupportAccessInput,
  ) {
    return service.grantSupportAccess(ctx, input);
  }

  @RequiresOperator()
  @Mutation(() => SupportAccess, {
    nullable: true,
    description: 'Its tokens stop working at once.',
  })
  revokeSupportAccess(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.revokeSupportAccess(ctx, id);
  }
}
