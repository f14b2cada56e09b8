import { Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { connectionOf, RequiresOperator, type RequestContext } from '../../platform/index.ts';
import { Account } from './directory.types.ts';
import * as service from './memberships.service.ts';
import { AccountMembership, MembershipsArgs } from './memberships.types.ts';

const AccountMembershipConnection = connectionOf('AccountMembership', AccountMembership);

@Resolver(() => Account)
export class MembershipsResolver {
  @RequiresOperator()
  @FieldResolver(() => [AccountMembership], {
    nullable: true,
    description: 'The oldest 1,000, also those in held and deleted organizations.',
  })
  memberships(@Ctx() ctx: RequestContext, @Root() { id }: Account) {
    return ctx.load(service.membershipsOfUsers, id);
  }

  @RequiresOperator()
  @Query(() => AccountMembershipConnection, {
    nullable: true,
    description: "An organization's members, oldest first. `search` looks in names and addresses.",
  })
  membershipsOf(@Ctx() ctx: RequestContext, @Args(() => MembershipsArgs) args: MembershipsArgs) {
    return service.membershipsOf(ctx, args);
  }
}
