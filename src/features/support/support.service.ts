import {
  changeAccess,
  conflict,
  idRangeSql,
  isUuid,
  notFound,
  pageOf,
  parseInput,
  recordEvent,
  type Context,
  type Db,
  type Page,
  type RequestContext,
} from '../../platform/index.ts';
import { getVerifiedUser } from '../accounts/index.ts';
import { getOrganization } from '../organizations/index.ts';
import { existingRoleIds, readHolders, RoleHolders } from '../roles/index.ts';
import { supportAccessGranted, supportAccessRevoked } from './events.ts';
import {
  rulesFor,
  type GrantSupportAccessInput,
  type SupportAccessArgs,
} from './support.inputs.ts';
import type { SupportAccess } from './support.types.ts';

const supportRoles = new RoleHolders('support_access_roles', 'support_access_id');

const SELECT_GRANTS = `
  SELECT id, organization_id AS "organizationId", user_id AS "userId", reason,
    expires_at AS "expiresAt", revoked_at AS "revokedAt", created_at AS "createdAt",
    ${supportRoles.roleIdsOf('s')} AS "roleIds",
    (SELECT email FROM users WHERE id = s.user_id) AS "userEmail",
    tenantry_as_member_id AS "asMemberId", (
      SELECT name FROM members m JOIN users u ON u.id = m.user_id
      WHERE (m.organization_id, m.id) = (s.organization_id, s.tenantry_as_member_id)
    ) AS "asMemberName"
  FROM support_access s`;

export function listSupportAccess(
  { acrossTenants }: Context,
  args: SupportAccessArgs,
): Page<SupportAccess> {
  const { organizationId = null } = args;
  if (organizationId !== null && !isUuid(organizationId)) throw notFound('Organization');
  const matches = '($1::uuid IS NULL OR organization_id = $1)';
  return pageOf(args, {
    list: 'support_access',
    keyOf: ({ id }) => id,
    descending: true,
    fetch(range) {
      const values: unknown[] = [organizationId];
      const sql = `${SELECT_GRANTS} WHERE ${matches} AND ${idRangeSql('id', range, values).all}`;
      return readHolders<SupportAccess>(acrossTenants, sql, values);
    },
    count: () => acrossTenants.countRows(`support_access WHERE ${matches}`, [organizationId]),
  });
}

export function viewerSupportAccess(ctx: RequestContext, organizationId: string) {
  const id = organizationId === ctx.access.organizationId && ctx.caller.supportAccessId;
  return id ? getSupportAccess(ctx.acrossTenants, id) : null;
}

export async function grantSupportAccess(ctx: Context, input: GrantSupportAccessInput) {
  const db = ctx.acrossTenants;
  const { id: organizationId } = await getOrganization(db, input.organizationId);
  const { id: userId, email } = await getVerifiedUser(db, input.userId);
  const viewed =
    input.asMemberId == null
      ? undefined
      : await lockViewed(db, organizationId, input.asMemberId, userId);
  const { reason, expiresAt } = parseInput(rulesFor(input), input);
  const roleIds = await existingRoleIds(db, input.roleIds);
  const { id } = await db.oneRow<{ id: string }>(
    `INSERT INTO support_access (organization_id, user_id, reason, expires_at, tenantry_as_member_id)
     VALUES ($1, $2, $3, $4, $5) RETURNING id`,
    [organizationId, userId, reason, expiresAt, viewed?.asMemberId],
  );
  await supportRoles.set(db, { organizationId, id }, roleIds);
  const changes = { userId, email, roleIds, reason, expiresAt, ...viewed };
  await recordEvent(ctx, supportAccessGranted, { organizationId, targetId: id, changes });
  return getSupportAccess(db, id);
}

/** The lock keeps the membership until the grant points to it. */
async function lockViewed(db: Db, organizationId: string, memberId: string, staffId: string) {
  const viewed = await db.firstRow<{ asMemberId: string }>(
    'SELECT id AS "asMemberId" FROM members WHERE (organization_id, id) = ($1, $2) FOR KEY SHARE',
    [organizationId, isUuid(memberId) ? memberId : null],
  );
  if (!viewed) throw notFound('Member');
  const staffAsMember = 'members WHERE (organization_id, user_id) = ($1, $2)';
  if ((await db.countRows(staffAsMember, [organizationId, staffId])) > 0) {
    const problem =
      'A member of the organization gets their own tokens there, so they cannot view it as someone else.';
    throw conflict(problem, 'userId');
  }
  return viewed;
}

export async function revokeSupportAccess(ctx: Context, givenId: string): Promise<SupportAccess> {
  const db = ctx.acrossTenants;
  const { id, organizationId, userId, userEmail: email } = await getSupportAccess(db, givenId);
  await changeAccess(ctx, [organizationId], async () => {
    const revoked = await db.firstRow(
      'UPDATE support_access SET revoked_at = now() WHERE id = $1 AND revoked_at IS NULL RETURNING id',
      [id],
    );
    const occurrence = { organizationId, targetId: id, changes: { userId, email } };
    if (revoked) await recordEvent(ctx, supportAccessRevoked, occurrence);
  });
  return getSupportAccess(db, id);
}

async function getSupportAccess(db: Db, id: string): Promise<SupportAccess> {
  const sql = `${SELECT_GRANTS} WHERE id = $1`;
  const [grant] = isUuid(id) ? await readHolders<SupportAccess>(db, sql, [id]) : [];
  if (!grant) throw notFound('Support access');
  return grant;
}
