import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { PageArgs, RequiresOrgScope, type RequestContext } from '../../platform/index.ts';
import { Member, MemberConnection, readMembers } from '../members/index.ts';
import { loadRoles, Role } from '../roles/index.ts';
import { mayKnowHolder, Share } from '../sharing/index.ts';
import { listTeamMembers, teamsOfMembers } from './team-members.ts';
import { Team } from './team.entity.ts';

@Resolver(() => Team)
export class TeamFieldsResolver {
  @FieldResolver(() => [Role], { description: 'Its members hold these beside their own.' })
  roles(@Ctx() ctx: RequestContext, @Root() { roleIds }: Team) {
    return loadRoles(ctx, roleIds);
  }

  @RequiresOrgScope(readMembers)
  @FieldResolver(() => MemberConnection, {
    nullable: true,
    description: 'In the order of joining the organization.',
  })
  members(@Ctx() ctx: RequestContext, @Root() team: Team, @Args(() => PageArgs) page: PageArgs) {
    return listTeamMembers(ctx, team, page);
  }
}

@Resolver(() => Member)
export class MemberTeamsResolver {
  @FieldResolver(() => [Team], { description: "Oldest first. `roles` stays the member's own." })
  teams(@Ctx() ctx: RequestContext, @Root() { organizationId, id }: Member) {
    return ctx.load(teamsOfMembers, `${organizationId} ${id}`);
  }
}

@Resolver(() => Share)
export class ShareTeamResolver {
  @FieldResolver(() => Team, {
    nullable: true,
    description:
      "Null for a member's share, and for a team that is not the caller's without `read:members`.",
  })
  team(@Ctx() ctx: RequestContext, @Root() { teamId }: Share) {
    return mayKnowHolder(ctx, teamId) ? ctx.db.loadById(Team, teamId) : null;
  }
}
