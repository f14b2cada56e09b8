import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver } from 'type-graphql';
import {
  ChangesAccess,
  connectionOf,
  RequiresOrgScope,
  SearchArgs,
  type RequestContext,
} from '../../platform/index.ts';
import { manageMembers, readMembers } from '../members/index.ts';
import { Organization } from '../organizations/index.ts';
import { Team } from './team.entity.ts';
import { CreateTeamInput, UpdateTeamInput } from './team.inputs.ts';
import * as service from './team.service.ts';

const TeamConnection = connectionOf('Team', Team);

@Resolver(() => Organization)
export class TeamResolver {
  @RequiresOrgScope(readMembers)
  @FieldResolver(() => TeamConnection, {
    nullable: true,
    description: 'Oldest first. `search` looks in names.',
  })
  teams(@Ctx() ctx: RequestContext, @Args(() => SearchArgs) args: SearchArgs) {
    return service.listTeams(ctx, args);
  }

  @RequiresOrgScope(readMembers)
  @FieldResolver(() => Team, {
    nullable: true,
    description: 'Null if this organization has no such id.',
  })
  team(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return ctx.db.loadById(Team, id);
  }

  @RequiresOrgScope(manageMembers)
  @ChangesAccess()
  @Mutation(() => Team, {
    nullable: true,
    description: 'The caller must hold all that its roles do, here and for each change.',
  })
  createTeam(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => CreateTeamInput) input: CreateTeamInput,
  ) {
    return service.createTeam(ctx, input);
  }

  @RequiresOrgScope(manageMembers)
  @ChangesAccess()
  @Mutation(() => Team, {
    nullable: true,
    description: 'Applies to its members on their next request.',
  })
  updateTeam(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('input', () => UpdateTeamInput) input: UpdateTeamInput,
  ) {
    return service.updateTeam(ctx, id, input);
  }

  @RequiresOrgScope(manageMembers)
  @ChangesAccess()
  @Mutation(() => ID, {
    nullable: true,
    description: 'Its members lose its roles and shares. Returns its id.',
  })
  deleteTeam(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.deleteTeam(ctx, id);
  }

  @RequiresOrgScope(manageMembers)
  @ChangesAccess()
  @Mutation(() => Team, {
    nullable: true,
    description: 'Up to 100. The caller must be in the team, or have `manage:restricted`.',
  })
  addTeamMembers(
    @Ctx() ctx: RequestContext,
    @Arg('teamId', () => ID) teamId: string,
    @Arg('memberIds', () => [ID]) memberIds: string[],
  ) {
    return service.addTeamMembers(ctx, teamId, memberIds);
  }

  @RequiresOrgScope(manageMembers)
  @ChangesAccess()
  @Mutation(() => Team, {
    nullable: true,
    description: 'Up to 100. They stay in the organization.',
  })
  removeTeamMembers(
    @Ctx() ctx: RequestContext,
    @Arg('teamId', () => ID) teamId: string,
    @Arg('memberIds', () => [ID]) memberIds: string[],
  ) {
    return service.removeTeamMembers(ctx, teamId, memberIds);
  }
}
