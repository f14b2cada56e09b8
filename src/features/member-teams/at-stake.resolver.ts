import { Args, ArgsType, Ctx, Field, FieldResolver, ID, Resolver, Root } from 'type-graphql';
import { RequiresOrgScope, type RequestContext } from '../../platform/index.ts';
import {
  AtStakeArgs,
  InvitationConnection,
  invitationsAtStake,
  inviteMember,
  loadSenders,
  roleIdsAfter,
} from '../invitations/index.ts';
import { Team } from './team.entity.ts';

@ArgsType()
class TeamAtStakeArgs extends AtStakeArgs {
  @Field(() => [ID], { nullable: true, description: 'Members who would leave it.' })
  removeMemberIds?: string[] | null;
}

@Resolver(() => Team)
export class TeamAtStakeResolver {
  @RequiresOrgScope(inviteMember)
  @FieldResolver(() => InvitationConnection, {
    nullable: true,
    description:
      'The pending invitations that this change would revoke. With no change given, those that its deletion would.',
  })
  async invitationsAtStake(
    @Ctx() ctx: RequestContext,
    @Root() team: Team,
    @Args(() => TeamAtStakeArgs) args: TeamAtStakeArgs,
  ) {
    const leavers = args.removeMemberIds?.map((id) => id.toLowerCase());
    const roleIds = (await roleIdsAfter(ctx, team.roleIds, args)) ?? (leavers ? team.roleIds : []);
    const senders = await loadSenders(ctx);
    const inTeam = await ctx.db.rows<{ id: string; byOtherTeams: string[] }>(
      `SELECT member_id AS id, ARRAY(
         SELECT role_id FROM tenantry_team_members JOIN tenantry_team_roles USING (organization_id, team_id)
         WHERE (organization_id, member_id) = (t.organization_id, t.member_id) AND team_id <> $1
       ) AS "byOtherTeams"
       FROM tenantry_team_members t WHERE team_id = $1 AND member_id = ANY ($2)`,
      [team.id, senders.map(({ memberId }) => memberId)],
    );
    const changed = senders.flatMap((sender) => {
      const member = inTeam.find(({ id }) => id === sender.memberId);
      if (!member) return [];
      const byThisTeam = leavers?.includes(member.id) ? [] : roleIds;
      return { ...sender, otherRoleIds: [...member.byOtherTeams, ...byThisTeam] };
    });
    return invitationsAtStake(ctx, args, changed);
  }
}
