import {
  badInput,
  conflict,
  isUuid,
  notFound,
  onViolation,
  recordEvent,
  requireShareLevel,
  shareLevelsOf,
  type Batch,
  type EventDefinition,
  type RequestContext,
  type ShareableEntity,
} from '../../platform/index.ts';
import { findMember } from '../members/index.ts';
import type { Share, ShareInput } from './share.types.ts';
import type { ShareableType } from './shareable-type.ts';

// The tenant role can only read shares. They are written across tenants, once the level is checked.

/** `shares` is one list without pages. For more people there are teams. */
const MAX_SHARES = 100;

const COLUMNS = `id, level, organization_id AS "organizationId", row_id AS "rowId",
  member_id AS "memberId", team_id AS "teamId"`;

export async function viewerLevel(ctx: RequestContext, { name }: ShareableType, id: string) {
  const level = await ctx.load(shareLevelsOf, id);
  if (!level) throw notFound(name);
  return level;
}

const areOwn: Batch<boolean> = async ({ acrossTenants, access }, rowIds) => {
  const own = await acrossTenants.rows<{ id: string }>(
    'SELECT id FROM tenantry_shareable_rows WHERE (organization_id, creator_id) = ($1, $2) AND id = ANY ($3)',
    [access.organizationId, access.rows.holderIds[0], rowIds],
  );
  return rowIds.map((rowId) => own.some(({ id }) => id === rowId));
};

export async function viewerMayRestrict(ctx: RequestContext, id: string): Promise<boolean> {
  if (ctx.access.rows.sees === 'all') return true;
  const [level, isOwn] = await Promise.all([ctx.load(shareLevelsOf, id), ctx.load(areOwn, id)]);
  return level === 'MANAGE' && isOwn;
}

const sharesOfRows: Batch<Share[]> = async ({ db }, rowIds) => {
  const sql = `SELECT ${COLUMNS} FROM tenantry_shares WHERE row_id = ANY ($1) ORDER BY id`;
  const shares = await db.rows<Share>(sql, [rowIds]);
  return rowIds.map((id) => shares.filter(({ rowId }) => rowId === id));
};

export async function listShares(ctx: RequestContext, id: string): Promise<Share[] | null> {
  const [level, shares] = await Promise.all([
    ctx.load(shareLevelsOf, id),
    ctx.load(sharesOfRows, id),
  ]);
  return level === 'MANAGE' ? shares : null;
}

export async function setRestricted(
  ctx: RequestContext,
  type: ShareableType,
  id: string,
  isRestricted: boolean,
) {
  const row = await managedRow(ctx, type, id);
  if (row.isRestricted === isRestricted) return row;
  await ctx.db.update(type.entity, { id: row.id }, { isRestricted });
  await record(ctx, type.events.restrictionChanged, row, { isRestricted });
  return Object.assign(row, { isRestricted });
}

export async function share(
  ctx: RequestContext,
  type: ShareableType,
  id: string,
  input: ShareInput,
): Promise<Share> {
  const row = await managedRow(ctx, type, id);
  const holder = await holderOf(ctx, input);
  const [shares = []] = await sharesOfRows(ctx, [row.id]);
  const before = shares.find(
    (it) => it.memberId === holder.memberId && it.teamId === holder.teamId,
  );
  if (before?.level === input.level) return before;
  if (!before && shares.length >= MAX_SHARES) {
    throw conflict(`It can have at most ${MAX_SHARES} shares. Share it with a team instead.`);
  }
  const after = await ctx.acrossTenants
    .oneRow<Share>(
      `INSERT INTO tenantry_shares (organization_id, row_id, member_id, team_id, level) VALUES ($1, $2, $3, $4, $5)
       ON CONFLICT (organization_id, row_id, holder_id) DO UPDATE SET level = $5 RETURNING ${COLUMNS}`,
      [ctx.organizationId, row.id, holder.memberId, holder.teamId, input.level],
    )
    .catch(onViolation('tenantry_shares_organization_id_team_id_fkey', () => notFound('Team')));
  await record(ctx, type.events.shared, row, changesOf(after));
  return after;
}

export async function unshare(
  ctx: RequestContext,
  type: ShareableType,
  id: string,
  shareId: string,
): Promise<string> {
  const row = await managedRow(ctx, type, id);
  const gone = await ctx.acrossTenants.firstRow<Share>(
    `DELETE FROM tenantry_shares WHERE (organization_id, row_id, id) = ($1, $2, $3) RETURNING ${COLUMNS}`,
    [ctx.organizationId, row.id, isUuid(shareId) ? shareId : null],
  );
  if (!gone) throw notFound('Share');
  await record(ctx, type.events.unshared, row, changesOf(gone));
  return gone.id;
}

async function managedRow(ctx: RequestContext, { entity, name }: ShareableType, id: string) {
  const row = await ctx.db.lockById(entity, id);
  if (!row) throw notFound(name);
  await requireShareLevel(ctx, row.id, 'MANAGE');
  return row;
}

async function holderOf(ctx: RequestContext, { memberId, teamId }: ShareInput) {
  if (memberId != null && teamId != null)
    throw badInput('teamId', 'cannot be given together with memberId');
  if (teamId != null) {
    // The foreign key finds the team, but it exists only with the teams' tables.
    if (!isUuid(teamId) || ctx.platform.catalogue.teams.length === 0) throw notFound('Team');
    return { memberId: null, teamId: teamId.toLowerCase() };
  }
  if (memberId == null) throw badInput('memberId', 'or teamId must be given', 'REQUIRED');
  const member = await findMember(ctx, memberId);
  if (!member) throw notFound('Member');
  return { memberId: member.id, teamId: null };
}

const changesOf = ({ id, level, memberId, teamId }: Share) => ({
  shareId: id,
  level,
  memberId,
  teamId,
});

function record(
  ctx: RequestContext,
  event: EventDefinition,
  { id }: ShareableEntity,
  changes: object,
) {
  return recordEvent(ctx, event, { organizationId: ctx.organizationId, targetId: id, changes });
}
