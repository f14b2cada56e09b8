import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Args, Ctx, FieldResolver, ID, Info, Mutation, Resolver } from 'type-graphql';
import {
  ChangesAccess,
  RequiresNonDelegate,
  RequiresOrgScope,
  connectionOf,
  type RequestContext,
} from '../../platform/index.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { fieldsRead } from './fields-read.ts';
import { Member } from './member.entity.ts';
import { MemberRolesArgs, MembersArgs } from './member.inputs.ts';
import { findMember, listMembers, listMembersFor } from './member.queries.ts';
import * as service from './member.service.ts';
import { transferOwnership } from './ownership.service.ts';
import { manageMembers, readMembers } from './permissions.ts';

export const MemberConnection = connectionOf('Member', Member);

@Resolver(() => Organization)
export class MemberResolver {
  @RequiresOrgScope(readMembers)
  @FieldResolver(() => MemberConnection, {
    nullable: true,
    description:
      '`search` looks in names and addresses. A cursor fits only the `sort` that gave it.',
  })
  members(
    @Ctx() ctx: RequestContext,
    @Args(() => MembersArgs) args: MembersArgs,
    @Info() info?: GraphQLResolveInfo,
  ) {
    const fields = info && fieldsRead(ctx.platform.catalogue, info, this);
    return fields ? listMembersFor(ctx, args, fields) : listMembers(ctx, args);
  }

  @RequiresOrgScope(readMembers)
  @FieldResolver(() => Member, {
    nullable: true,
    description: 'Null if this organization has no such id.',
  })
  member(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return findMember(ctx, id);
  }

  @RequiresOrgScope(manageMembers)
  @ChangesAccess()
  @Mutation(() => Member, {
    nullable: true,
    description: "Replaces a member's roles, or adds and removes some.",
  })
  setMemberRoles(
    @Ctx() ctx: RequestContext,
    @Args(() => MemberRolesArgs) { memberId, ...change }: MemberRolesArgs,
  ) {
    return service.setMemberRoles(ctx, memberId, change);
  }

  @RequiresOrgScope(manageMembers)
  @ChangesAccess()
  @Mutation(() => Member, {
    nullable: true,
    description: 'They keep their roles, teams and shares.',
  })
  setMemberGuest(
    @Ctx() ctx: RequestContext,
    @Arg('memberId', () => ID) memberId: string,
    @Arg('isGuest', () => Boolean) isGuest: boolean,
  ) {
    return service.setMemberGuest(ctx, memberId, isGuest);
  }

  @RequiresOrgScope(manageMembers)
  @ChangesAccess()
  @Mutation(() => ID, { nullable: true, description: "Removes a member. Returns the member's id." })
  removeMember(@Ctx() ctx: RequestContext, @Arg('memberId', () => ID) memberId: string) {
    return service.removeMember(ctx, memberId);
  }

  @RequiresOrgScope(manageMembers)
  @ChangesAccess()
  @Mutation(() => Member, {
    nullable: true,
    description: 'For an owner: the member becomes one, and the caller an admin, in one step.',
  })
  transferOwnership(@Ctx() ctx: RequestContext, @Arg('memberId', () => ID) memberId: string) {
    return transferOwnership(ctx, memberId);
  }

  @RequiresOrgScope()
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => ID, {
    nullable: true,
    description: "The caller leaves. Returns the organization's id.",
  })
  leaveOrganization(@Ctx() ctx: RequestContext) {
    return service.leaveOrganization(ctx);
  }
}
