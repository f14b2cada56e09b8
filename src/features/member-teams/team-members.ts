import { Any, Raw, type FindOperator } from 'typeorm';
import {
  paginateEntities,
  recordEvents,
  type Batch,
  type Context,
  type EventDefinition,
  type OrganizationContext,
  type PageArgs,
  type Teams,
} from '../../platform/index.ts';
import { Member } from '../members/index.ts';
import { teamMemberAdded, teamMemberRemoved } from './events.ts';
import { Team } from './team.entity.ts';

// Who is in which team. Whoever changes that here has checked "no way up".

const IS_OF_MEMBER = '(t.organization_id, t.member_id) = (m.organization_id, m.id)';

export const liveCheckOfTeams: Teams = {
  idsSql: `SELECT team_id FROM tenantry_team_members t WHERE ${IS_OF_MEMBER}`,
  rolesSql: `SELECT role_id FROM tenantry_team_members t JOIN tenantry_team_roles USING (organization_id, team_id)
    WHERE ${IS_OF_MEMBER}`,
};

export function addToTeam(ctx: OrganizationContext, { id }: Team, memberIds: readonly string[]) {
  const sql = `INSERT INTO tenantry_team_members (organization_id, team_id, member_id)
    SELECT $1, $2, unnest($3::uuid[]) ON CONFLICT DO NOTHING`;
  return change(ctx, teamMemberAdded, sql, id, memberIds);
}

export function removeFromTeam(
  ctx: OrganizationContext,
  { id }: Team,
  memberIds: readonly string[],
) {
  const sql =
    'DELETE FROM tenantry_team_members WHERE (organization_id, team_id) = ($1, $2) AND member_id = ANY ($3)';
  return change(ctx, teamMemberRemoved, sql, id, memberIds);
}

async function change(
  ctx: OrganizationContext,
  event: EventDefinition,
  sql: string,
  teamId: string,
  memberIds: readonly string[],
) {
  if (memberIds.length === 0) return;
  const { db, organizationId } = ctx;
  const changed = await db.rows<{ memberId: string; userId: string }>(
    `${sql} RETURNING member_id AS "memberId", (SELECT user_id FROM members WHERE id = member_id) AS "userId"`,
    [organizationId, teamId, memberIds],
  );
  await recordEvents(
    ctx,
    event,
    changed.map((changes) => ({ organizationId, targetId: teamId, changes })),
  );
}

export function listTeamMembers(
  { db, organizationId }: OrganizationContext,
  team: Team,
  page: PageArgs,
) {
  const sql = (id: string) =>
    `${id} IN (SELECT member_id FROM tenantry_team_members WHERE team_id = :teamId)`;
  const id = Raw(sql, { teamId: team.id }) as FindOperator<string>;
  return paginateEntities(db, Member, page, { organizationId, id });
}

/** A key is the ids of an organization and of its member, with a space between. */
export const teamsOfMembers: Batch<Team[]> = async (ctx, keys) => {
  // An account reaches its own memberships from outside their organizations, in a switcher.
  const db = ctx.caller.token === 'account' ? ctx.acrossTenants : ctx.db;
  const found = await db.rowForEach<{ ids: string[] }>(
    keys,
    `SELECT ARRAY(${liveCheckOfTeams.idsSql}) AS ids
     FROM (SELECT split_part(key, ' ', 1)::uuid, split_part(key, ' ', 2)::uuid) AS m (organization_id, id)`,
  );
  const ids = [...new Set(found.flatMap((row) => row?.ids ?? []))];
  const teams =
    ids.length > 0 ? await db.find(Team, { where: { id: Any(ids) }, order: { id: 'ASC' } }) : [];
  return found.map((row) => teams.filter(({ id }) => row?.ids.includes(id)));
};

export async function teamData({ acrossTenants }: Context, userId: string) {
  const teams = await acrossTenants.rows(
    `SELECT m.organization_id AS "organizationId", team.name
     FROM members m JOIN organizations o ON o.id = m.organization_id AND closed_at IS NULL
     JOIN tenantry_team_members t ON ${IS_OF_MEMBER} JOIN tenantry_teams team ON team.id = team_id
     WHERE user_id = $1 ORDER BY team.id`,
    [userId],
  );
  return { teams };
}
