import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import {
  ChecksOwnAccess,
  RequiresOperator,
  connectionOf,
  type RequestContext,
} from '../../platform/index.ts';
import { Organization } from '../organizations/index.ts';
import { GrantSupportAccessInput, SupportAccessArgs } from './support.inputs.ts';
import * as service from './support.service.ts';
import { SupportAccess } from './support.types.ts';

const SupportAccessConnection = connectionOf('SupportAccess', SupportAccess);

@Resolver(() => Organization)
export class SupportResolver {
  @ChecksOwnAccess()
  @FieldResolver(() => SupportAccess, {
    nullable: true,
    description:
      "The grant that the caller's organization token rests on. Null for any other token.",
  })
  viewerSupportAccess(@Ctx() ctx: RequestContext, @Root() { id }: Organization) {
    return service.viewerSupportAccess(ctx, id);
  }

  @RequiresOperator()
  @Query(() => SupportAccessConnection, {
    nullable: true,
    description: 'Every grant, newest first.',
  })
  supportAccess(
    @Ctx() ctx: RequestContext,
    @Args(() => SupportAccessArgs) args: SupportAccessArgs,
  ) {
    return service.listSupportAccess(ctx, args);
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
