import type { EventListener, OrganizationContext } from '../../platform/index.ts';
import { addToTeam, removeFromTeam, Team } from '../member-teams/index.ts';
import { memberAdded } from '../members/index.ts';
import { ceilingRefusal, Directory, type DirectoryContext } from '../scim/index.ts';
import { findTies, TIE, type Tie } from './tie.queries.ts';

// A tied team has the group's users who are members. A membership that ends takes its teams with it.
// OFFSET 0 keeps each lookup an index probe, so that the cost follows the size of the change.

const MEMBER_OF_ENTRY = `
  SELECT (SELECT id FROM members m WHERE (m.user_id, m.organization_id) = (s.user_id, $1)) AS id
  FROM scim_users s WHERE (s.organization_id, s.id) = ($1, entry_id) OFFSET 0`;

export async function afterGroupChange(ctx: DirectoryContext, groupId: string, entryIds: string[]) {
  for (const tie of await findTies(ctx, 'group_id = $2', groupId)) {
    const refusal = await placeUsers(ctx, tie, entryIds);
    if (refusal) throw refusal;
  }
}

export async function afterJoin(ctx: DirectoryContext, entryId: string) {
  const isTheirs = `group_id IN (
    SELECT group_id FROM scim_group_users WHERE (organization_id, scim_user_id) = ($1, $2)
  )`;
  for (const tie of await findTies(ctx, isTheirs, entryId)) {
    const refusal = await placeUsers(ctx, tie, [entryId]);
    if (refusal) throw refusal;
  }
}

/** A group's user can also come in by invitation, sign-on or import. The ceiling keeps them only out of the team. */
export const placeNewMembers: EventListener = async (outer, events) => {
  if (events[0]?.action !== memberAdded.action) return;
  const ties = await outer.acrossTenants.rows<Tie & { organizationId: string; entryIds: string[] }>(
    `SELECT organization_id AS "organizationId", ${TIE}, array_agg(entry_id) AS "entryIds"
     FROM unnest($1::uuid[], $2::uuid[]) AS added (tenant_id, member_id), LATERAL (
       SELECT organization_id, (
         SELECT id FROM scim_users s WHERE (s.user_id, s.organization_id) = (m.user_id, m.organization_id)
       ) AS entry_id FROM members m WHERE (organization_id, id) = (tenant_id, member_id) OFFSET 0
     ) entry, LATERAL (
       SELECT group_id, team_id FROM scim_group_users JOIN tenantry_group_teams USING (organization_id, group_id)
       WHERE (organization_id, scim_user_id) = (entry.organization_id, entry_id) OFFSET 0
     ) tie GROUP BY 1, 2, 3 ORDER BY 1, 3`,
    [events.map(({ organizationId }) => organizationId), events.map(({ targetId }) => targetId)],
  );
  for (const { organizationId, entryIds, ...tie } of ties) {
    await outer.inOrganization(organizationId, async (ctx) => {
      const directory = await ctx.db.findOneByOrFail(Directory, { organizationId });
      const author = { type: 'system', id: directory.id } as const;
      const refusal = await placeUsers({ ...ctx, directory, author }, tie, entryIds);
      if (refusal)
        ctx.platform.logger.warn({ ...tie, reason: refusal.message }, 'left out of a tied team');
    });
  }
};

/** If the team's roles are above the ceiling, it changes nothing and returns the refusal. */
async function placeUsers(ctx: DirectoryContext, { groupId, teamId }: Tie, entryIds: string[]) {
  const misplaced = await ctx.db.rows<{ id: string; isInGroup: boolean }>(
    `SELECT member.id, is_in_group AS "isInGroup"
     FROM unnest($4::uuid[]) AS entry_id, LATERAL (${MEMBER_OF_ENTRY}) member, LATERAL (
       SELECT EXISTS (
         SELECT FROM scim_group_users WHERE (organization_id, group_id, scim_user_id) = ($1, $2, entry_id) OFFSET 0
       ) AS is_in_group, EXISTS (
         SELECT FROM tenantry_team_members WHERE (organization_id, team_id, member_id) = ($1, $3, member.id) OFFSET 0
       ) AS is_in_team OFFSET 0
     ) place WHERE member.id IS NOT NULL AND is_in_group <> is_in_team`,
    [ctx.organizationId, groupId, teamId, entryIds],
  );
  if (misplaced.length === 0) return undefined;
  const team = await ctx.db.findOneByOrFail(Team, { id: teamId });
  const refusal = await ceilingRefusal(ctx, ctx.directory, () => team.roleIds);
  if (refusal) return refusal;
  const idsOf = (isInGroup: boolean) =>
    misplaced.filter((it) => it.isInGroup === isInGroup).map(({ id }) => id);
  await removeFromTeam(ctx, team, idsOf(false));
  await addToTeam(ctx, team, idsOf(true));
  return undefined;
}

/** Leaves the team with exactly the group's users. For a caller who has checked "no way up". */
export async function fillTeam(ctx: OrganizationContext, team: Team, groupId: string) {
  const { wanted, present } = await ctx.db.oneRow<Record<'wanted' | 'present', string[]>>(
    `SELECT ARRAY(
       SELECT member.id FROM (
         SELECT scim_user_id FROM scim_group_users WHERE (organization_id, group_id) = ($1, $2)
       ) AS listed (entry_id), LATERAL (${MEMBER_OF_ENTRY}) member WHERE member.id IS NOT NULL
     ) AS wanted, ARRAY(SELECT member_id FROM tenantry_team_members WHERE team_id = $3) AS present`,
    [ctx.organizationId, groupId, team.id],
  );
  const staying = new Set(wanted);
  await removeFromTeam(
    ctx,
    team,
    present.filter((id) => !staying.has(id)),
  );
  await addToTeam(ctx, team, wanted);
}
