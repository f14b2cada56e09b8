import type { Batch, OrganizationContext } from '../../platform/index.ts';

/** A group, and the team that has its users. Each is in one tie at most. */
export interface Tie {
  groupId: string;
  teamId: string;
}

export const TIE = 'group_id AS "groupId", team_id AS "teamId"';

/** `condition` is SQL, in which the values begin at `$2`. */
export const findTies = (
  { db, organizationId }: OrganizationContext,
  condition = 'true',
  ...values: string[]
) =>
  db.rows<Tie>(
    `SELECT ${TIE} FROM tenantry_group_teams WHERE organization_id = $1 AND ${condition} ORDER BY team_id`,
    [organizationId, ...values],
  );

export const tiesOfGroups: Batch<Tie | undefined> = ({ db }, groupIds) =>
  db.rowForEach<Tie>(
    groupIds,
    `SELECT ${TIE} FROM tenantry_group_teams WHERE group_id = key::uuid`,
  );

export const tiesOfTeams: Batch<Tie | undefined> = (ctx, teamIds) =>
  // An account reaches its own teams from outside their organizations, in a switcher.
  (ctx.caller.token === 'account' ? ctx.acrossTenants : ctx.db).rowForEach<Tie>(
    teamIds,
    `SELECT ${TIE} FROM tenantry_group_teams WHERE team_id = key::uuid`,
  );
