import { Any } from 'typeorm';
import {
  assertRoomInQuota,
  badInput,
  changedFields,
  changedList,
  checkAll,
  conflict,
  isUuid,
  lacksPermissions,
  manageRestricted,
  notFound,
  onViolation,
  paginateEntities,
  parseInput,
  recordEvent,
  searchFor,
  type EventDefinition,
  type Quota,
  type RequestContext,
  type SearchArgs,
} from '../../platform/index.ts';
import { Member } from '../members/index.ts';
import { assertMayDelegateRoles, ownerRole, roleChanges, rolesToGive } from '../roles/index.ts';
import * as events from './events.ts';
import { assertKeptByHand } from './keepers.ts';
import { addToTeam, removeFromTeam } from './team-members.ts';
import { Team, teamRoles } from './team.entity.ts';
import {
  memberRules,
  teamRules,
  type CreateTeamInput,
  type UpdateTeamInput,
} from './team.inputs.ts';

export const teamQuota: Quota = {
  name: 'member_teams',
  holder: 'organization',
  of: 'teams',
  limit: 500,
  rowsSql: 'tenantry_teams WHERE organization_id = $1',
};

/** A team that looks like another would be given what was meant for that one. */
const keyOf = (name: string) =>
  name
    .normalize('NFKC')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();

const onNameTaken = onViolation('tenantry_teams_organization_id_name_key_key', () =>
  conflict('A team of that name exists.', 'name'),
);

export function listTeams({ db, organizationId }: RequestContext, args: SearchArgs) {
  let name: ReturnType<typeof searchFor>;
  const [, page] = checkAll(
    () => (name = searchFor(args.search)),
    () => paginateEntities(db, Team, args, { organizationId, ...(name && { name }) }),
  );
  return page;
}

export async function createTeam(ctx: RequestContext, input: CreateTeamInput): Promise<Team> {
  const { db, organizationId } = ctx;
  const fields = parseInput(teamRules, input);
  const roleIds = await rolesForTeam(ctx, input.roleIds ?? []);
  const memberIds = await existingMemberIds(ctx, input.memberIds ?? []);
  await assertRoomInQuota(ctx, teamQuota, organizationId);
  const team = await db
    .save(db.create(Team, { ...fields, nameKey: keyOf(fields.name), organizationId }))
    .catch(onNameTaken);
  await teamRoles.set(db, team, roleIds);
  await record(ctx, events.teamCreated, team, { ...fields, roleIds });
  // Nothing can have been shared with it yet.
  await addToTeam(ctx, team, memberIds);
  return Object.assign(team, { roleIds });
}

export async function updateTeam(
  ctx: RequestContext,
  id: string,
  input: UpdateTeamInput,
): Promise<Team> {
  const given = parseInput(teamRules.partial(), input);
  const team = await changeableTeam(ctx, id);
  const wanted = changedList('roleIds', team.roleIds, input);
  const roleIds = wanted ? await rolesForTeam(ctx, wanted) : team.roleIds;
  const fields = changedFields(team, given);
  const reassigned = roleChanges(
    team.roleIds.map((roleId) => ({ id: roleId })),
    roleIds,
  );
  if (fields) {
    const nameKey = keyOf(fields.name ?? team.name);
    await ctx.db.update(Team, { id: team.id }, { ...fields, nameKey }).catch(onNameTaken);
  }
  if (reassigned) await teamRoles.set(ctx.db, team, roleIds);
  if (fields ?? reassigned)
    await record(ctx, events.teamUpdated, team, { ...fields, ...reassigned });
  return Object.assign(team, fields, { roleIds });
}

export async function deleteTeam(ctx: RequestContext, id: string): Promise<string> {
  const team = await changeableTeam(ctx, id);
  // By these events, its members learn that their roles and shares have changed.
  const members = await ctx.db.rows<{ id: string }>(
    'SELECT member_id AS id FROM tenantry_team_members WHERE team_id = $1',
    [team.id],
  );
  await removeFromTeam(
    ctx,
    team,
    members.map((it) => it.id),
  );
  await ctx.db.delete(Team, { id: team.id });
  await record(ctx, events.teamDeleted, team, { name: team.name, roleIds: team.roleIds });
  return team.id;
}

export async function addTeamMembers(ctx: RequestContext, teamId: string, memberIds: string[]) {
  const team = await changeableTeam(ctx, teamId);
  await assertKeptByHand(ctx, team);
  assertMayLetIn(ctx, team);
  await addToTeam(ctx, team, await existingMemberIds(ctx, memberIds));
  return team;
}

export async function removeTeamMembers(ctx: RequestContext, teamId: string, memberIds: string[]) {
  const team = await changeableTeam(ctx, teamId);
  await assertKeptByHand(ctx, team);
  await removeFromTeam(ctx, team, await existingMemberIds(ctx, memberIds));
  return team;
}

/** No way up, for roles: each change of a team gives or takes what its roles hold. */
export async function changeableTeam(ctx: RequestContext, id: string): Promise<Team> {
  const team = await ctx.db.findById(Team, id, { organizationId: ctx.organizationId });
  if (!team) throw notFound('Team');
  await assertMayDelegateRoles(ctx, team.roleIds);
  return team;
}

/** No way up, for shares: whoever gets into a team sees all that is shared with it. */
export function assertMayLetIn(ctx: RequestContext, { id, name }: Team): void {
  const { sees, holderIds } = ctx.access.rows;
  if (sees === 'all' || holderIds.includes(id)) return;
  throw lacksPermissions(
    ctx,
    [manageRestricted.name],
    `To let anyone into "${name}", you must be in that team or have ${manageRestricted.name}.`,
  );
}

async function rolesForTeam(ctx: RequestContext, given: string[]): Promise<string[]> {
  const roleIds = await rolesToGive(ctx, given);
  if (roleIds.includes((await ownerRole(ctx.db)).id)) {
    throw badInput(
      'roleIds',
      'must not include the owner role, which is never held through a team',
    );
  }
  return roleIds;
}

async function existingMemberIds({ db }: RequestContext, given: string[]): Promise<string[]> {
  const { memberIds } = parseInput(memberRules, { memberIds: given });
  const count = await db.countBy(Member, { id: Any(memberIds.filter(isUuid)) });
  if (count < memberIds.length) throw notFound('Member');
  return memberIds;
}

function record(ctx: RequestContext, event: EventDefinition, { id }: Team, changes: object) {
  return recordEvent(ctx, event, { organizationId: ctx.organizationId, targetId: id, changes });
}
