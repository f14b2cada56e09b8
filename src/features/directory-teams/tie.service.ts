import { conflict, notFound, recordEvent, type RequestContext } from '../../platform/index.ts';
import { assertMayLetIn, changeableTeam, type Team } from '../member-teams/index.ts';
import { manageMembers } from '../members/index.ts';
import { assertMayDelegate } from '../roles/index.ts';
import { ceilingRefusal, Directory, DirectoryGroup, directoryGroupUpdated } from '../scim/index.ts';
import { fillTeam } from './sync.ts';
import { findTies } from './tie.queries.ts';

export async function setGroupTeam(ctx: RequestContext, groupId: string, teamId: string | null) {
  const { db, organizationId } = ctx;
  const group = await db.findById(DirectoryGroup, groupId, { organizationId });
  if (!group) throw notFound('Group');
  const [before] = await findTies(ctx, 'group_id = $2', group.id);
  if (before) await changeableTeam(ctx, before.teamId);
  const team = teamId === null ? undefined : await teamToTie(ctx, group, teamId);

  if (team?.id !== before?.teamId) {
    const key = [organizationId, group.id];
    await db.rows(
      'DELETE FROM tenantry_group_teams WHERE (organization_id, group_id) = ($1, $2)',
      key,
    );
    if (team)
      await db.rows('INSERT INTO tenantry_group_teams VALUES ($1, $2, $3)', [...key, team.id]);
    await recordEvent(ctx, directoryGroupUpdated, {
      organizationId,
      targetId: group.id,
      changes: { name: group.name, teamId: team?.id ?? null },
    });
  }
  if (team) await fillTeam(ctx, team, group.id);
  return group;
}

async function teamToTie(ctx: RequestContext, group: DirectoryGroup, id: string): Promise<Team> {
  const team = await changeableTeam(ctx, id);
  assertMayLetIn(ctx, team);
  const [tie] = await findTies(ctx, 'team_id = $2', team.id);
  if (tie && tie.groupId !== group.id)
    throw conflict(`"${team.name}" is tied to another group. Untie that one first.`, 'teamId');
  const directory = await ctx.db.findOneByOrFail(Directory, { organizationId: ctx.organizationId });
  const refusal = await ceilingRefusal(ctx, directory, () => team.roleIds);
  if (refusal) throw refusal;
  return team;
}

/** Whoever has the directory's token can put anyone into a tied team, so they need what tying does. */
export async function assertMayFillTiedTeams(ctx: RequestContext): Promise<void> {
  const ties = await findTies(ctx);
  if (ties.length > 0)
    assertMayDelegate(ctx, { permissions: [manageMembers.name], apiPermissions: [] });
  for (const { teamId } of ties) assertMayLetIn(ctx, await changeableTeam(ctx, teamId));
}

export async function assertNotTied(ctx: RequestContext, { id, name }: Team): Promise<void> {
  if ((await findTies(ctx, 'team_id = $2', id)).length === 0) return;
  throw conflict(
    `The directory decides who is in "${name}". Change its group at the identity provider, or untie it with setDirectoryGroupTeam.`,
    'teamId',
  );
}
