import { Arg, Args, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import {
  RequiresOperator,
  connectionOf,
  SearchArgs,
  type RequestContext,
} from '../../platform/index.ts';
import { OrganizationConnection } from '../organizations/organization.resolver.ts';
import * as service from './directory.service.ts';
import { Account } from './directory.types.ts';

const AccountConnection = connectionOf('Account', Account);

@Resolver()
export class DirectoryResolver {
  @RequiresOperator()
  @Query(() => OrganizationConnection, {
    nullable: true,
    description:
      "Finds organizations by name, slug, id or a member's whole address. Guarded fields still need their token.",
  })
  allOrganizations(@Ctx() ctx: RequestContext, @Args(() => SearchArgs) args: SearchArgs) {
    return service.allOrganizations(ctx, args);
  }

  @RequiresOperator()
  @Query(() => AccountConnection, {
    nullable: true,
    description: 'Finds users by name, address or id.',
  })
  allUsers(@Ctx() ctx: RequestContext, @Args(() => SearchArgs) args: SearchArgs) {
    return service.allUsers(ctx, args);
  }

  @RequiresOperator()
  @Mutation(() => Account, {
    nullable: true,
    description: "Ends the user's sign-ins and allows no new ones. Memberships stay.",
  })
  suspendUser(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.suspendUser(ctx, id);
  }

  @RequiresOperator()
  @Mutation(() => Account, { nullable: true, description: 'Lets a suspended user sign in again.' })
  reinstateUser(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.reinstateUser(ctx, id);
  }

  @RequiresOperator()
  @Mutation(() => Account, { nullable: true, description: 'Gives or takes the operator flag.' })
  setOperator(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('isOperator', () => Boolean) isOperator: boolean,
  ) {
    return service.setOperator(ctx, id, isOperator);
  }
}
