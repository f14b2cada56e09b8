import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import { ChangesAccess, RequiresOrgScope, type RequestContext } from '../../platform/index.ts';
import { Team } from '../member-teams/index.ts';
import { manageMembers, readMembers } from '../members/index.ts';
import { manageSecurity } from '../organizations/index.ts';
import { DirectoryGroup } from '../scim/index.ts';
import { tiesOfGroups, tiesOfTeams } from './tie.queries.ts';
import { setGroupTeam } from './tie.service.ts';

@Resolver(() => DirectoryGroup)
export class GroupTeamResolver {
  @RequiresOrgScope(readMembers)
  @FieldResolver(() => Team, { nullable: true, description: 'The team that has its users.' })
  async team(@Ctx() ctx: RequestContext, @Root() { id }: DirectoryGroup) {
    return ctx.db.loadById(Team, (await ctx.load(tiesOfGroups, id))?.teamId);
  }

  @RequiresOrgScope(manageSecurity, manageMembers)
  @ChangesAccess()
  @Mutation(() => DirectoryGroup, {
    nullable: true,
    description:
      "From now on the team has the group's users, and nobody else. Without a team it unties the group, and the members stay.",
  })
  setDirectoryGroupTeam(
    @Ctx() ctx: RequestContext,
    @Arg('groupId', () => ID) groupId: string,
    @Arg('teamId', () => ID, { nullable: true }) teamId?: string | null,
  ) {
    return setGroupTeam(ctx, groupId, teamId ?? null);
  }
}

@Resolver(() => Team)
export class TiedTeamResolver {
  @FieldResolver(() => Boolean, {
    description: "It is tied to a directory's group, so its members cannot be changed by hand.",
  })
  async isKeptByDirectory(@Ctx() ctx: RequestContext, @Root() { id }: Team) {
    return (await ctx.load(tiesOfTeams, id)) !== undefined;
  }
}
