import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver } from 'type-graphql';
import {
  ChangesAccess,
  RequiresOrgScope,
  connectionOf,
  SearchArgs,
  type RequestContext,
} from '../../platform/index.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { Member } from './member.entity.ts';
import { listMembers } from './member.queries.ts';
import * as service from './member.service.ts';
import { manageMembers, readMembers } from './permissions.ts';

const MemberConnection = connectionOf('Member', Member);

@Resolver(() => Organization)
export class MemberResolver {
  @RequiresOrgScope(readMembers)
  @FieldResolver(() => MemberConnection, {
    nullable: true,
    description: 'In order of joining. `search` looks in names and addresses.',
  })
  members(@Ctx() ctx: RequestContext, @Args(() => SearchArgs) args: SearchArgs) {
    return listMembers(ctx, args);
  }

  @RequiresOrgScope(manageMembers)
  @ChangesAccess()
  @Mutation(() => Member, { nullable: true, description: "Replaces a member's roles." })
  setMemberRoles(
    @Ctx() ctx: RequestContext,
    @Arg('memberId', () => ID) memberId: string,
    @Arg('roleIds', () => [ID]) roleIds: string[],
  ) {
    return service.setMemberRoles(ctx, memberId, roleIds);
  }

  @RequiresOrgScope(manageMembers)
  @ChangesAccess()
  @Mutation(() => ID, { nullable: true, description: "Removes a member. Returns the member's id." })
  removeMember(@Ctx() ctx: RequestContext, @Arg('memberId', () => ID) memberId: string) {
    return service.removeMember(ctx, memberId);
  }

  @RequiresOrgScope()
  @ChangesAccess()
  @Mutation(() => ID, {
    nullable: true,
    description: "The caller leaves. Returns the organization's id.",
  })
  leaveOrganization(@Ctx() ctx: RequestContext) {
    return service.leaveOrganization(ctx);
  }
}
