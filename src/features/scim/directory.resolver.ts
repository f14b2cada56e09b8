import { Arg, Args, Ctx, FieldResolver, ID, Int, Mutation, Resolver, Root } from 'type-graphql';
import {
  ChangesAccess,
  connectionOf,
  PageArgs,
  RequiresNonDelegate,
  RequiresOrgScope,
  type RequestContext,
} from '../../platform/index.ts';
import { Member, readMembers } from '../members/index.ts';
import { manageSecurity, Organization } from '../organizations/index.ts';
import { RoleIdsInput } from '../roles/index.ts';
import { Directory, DirectoryCredentials, DirectoryGroup } from './directory.entity.ts';
import * as service from './directory.service.ts';
import { DirectoryDuplicate, listDuplicates } from './duplicates.ts';
import { countPending } from './group-roles.ts';

const GroupConnection = connectionOf('DirectoryGroup', DirectoryGroup);
const DuplicateConnection = connectionOf('DirectoryDuplicate', DirectoryDuplicate);

@Resolver(() => Directory)
export class GroupsResolver {
  @RequiresOrgScope(manageSecurity)
  @FieldResolver(() => GroupConnection, { nullable: true, description: 'Oldest first.' })
  groups(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return service.listGroups(ctx, page);
  }

  @RequiresOrgScope(manageSecurity, readMembers)
  @FieldResolver(() => DuplicateConnection, {
    nullable: true,
    description: 'Those who are members twice. A deactivation removes both accounts.',
  })
  duplicates(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return listDuplicates(ctx, page);
  }
}

@Resolver(() => DirectoryDuplicate)
export class DuplicateResolver {
  @FieldResolver(() => Member, {
    description: 'Once it is removed, its sign-on leads to `listed`.',
  })
  duplicate(@Ctx() { db }: RequestContext, @Root() { id }: DirectoryDuplicate) {
    return db.loadById(Member, id);
  }

  @FieldResolver(() => Member, {
    nullable: true,
    description: "The account that gets the groups' roles. Null while that is no member.",
  })
  listed(@Ctx() { db }: RequestContext, @Root() { listedMemberId }: DirectoryDuplicate) {
    return db.loadById(Member, listedMemberId);
  }
}

@Resolver(() => DirectoryGroup)
export class GroupProgressResolver {
  @FieldResolver(() => Int, { description: 'Its members who have yet to be given its roles.' })
  pendingMemberCount(@Ctx() ctx: RequestContext, @Root() group: DirectoryGroup) {
    return countPending(ctx, group);
  }
}

@Resolver(() => Organization)
export class ScimDirectoryResolver {
  @RequiresOrgScope(manageSecurity)
  @FieldResolver(() => Directory, { nullable: true, description: 'Null if it has none.' })
  directory(@Ctx() ctx: RequestContext) {
    return service.findDirectory(ctx);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => DirectoryCredentials, {
    nullable: true,
    description:
      'Provisioned users join with `roleIds`. The token can give and take only what the caller holds.',
  })
  createDirectory(@Ctx() ctx: RequestContext, @Arg('roleIds', () => [ID]) roleIds: string[]) {
    return service.createDirectory(ctx, roleIds);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @Mutation(() => Directory, { nullable: true, description: 'For those who join from now on.' })
  setDirectoryRoles(@Ctx() ctx: RequestContext, @Args(() => RoleIdsInput) roles: RoleIdsInput) {
    return service.setDirectoryRoles(ctx, roles);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => DirectoryCredentials, {
    nullable: true,
    description: 'The old one stops at once.',
  })
  rotateDirectoryToken(@Ctx() ctx: RequestContext) {
    return service.rotateToken(ctx);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @Mutation(() => DirectoryGroup, {
    nullable: true,
    description:
      "The group's users have lost roles when it answers. Over 2,000 gain them in batches: see `pendingMemberCount`.",
  })
  setDirectoryGroupRoles(
    @Ctx() ctx: RequestContext,
    @Arg('groupId', () => ID) groupId: string,
    @Args(() => RoleIdsInput) roles: RoleIdsInput,
  ) {
    return service.setGroupRoles(ctx, groupId, roles);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @Mutation(() => ID, {
    nullable: true,
    description: 'Its users stay members, with the roles that they have. Returns its id.',
  })
  deleteDirectory(@Ctx() ctx: RequestContext) {
    return service.deleteDirectory(ctx);
  }
}
