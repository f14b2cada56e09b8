import {
  changeAccess,
  idRangeSql,
  isUuid,
  notFound,
  pageOf,
  parseInput,
  recordEvent,
  type Context,
  type Db,
  type Page,
  type PageArgs,
} from '../../platform/index.ts';
import { getVerifiedUser } from '../accounts/index.ts';
import { getOrganization } from '../organizations/index.ts';
import { existingRoleIds, readHolders, RoleHolders } from '../roles/index.ts';
import { supportAccessGranted, supportAccessRevoked } from './events.ts';
import { supportAccessRules, type GrantSupportAccessInput } from './support.inputs.ts';
import type { SupportAccess } from './support.types.ts';

const supportRoles = new RoleHolders('support_access_roles', 'support_access_id');

const SELECT_GRANTS = `
  SELECT id, organization_id AS "organizationId", user_id AS "userId", reason,
    expires_at AS "expiresAt", revoked_at AS "revokedAt", created_at AS "createdAt",
    ${supportRoles.roleIdsOf('s')} AS "roleIds"
  FROM support_access s`;

export function listSupportAccess({ acrossTenants }: Context, page: PageArgs): Page<SupportAccess> {
  return pageOf(page, {
    list: 'support_access',
    keyOf: ({ id }) => id,
    descending: true,
    fetch(range) {
      const values: unknown[] = [];
      const sql = `${SELECT_GRANTS} WHERE ${idRangeSql('id', range, values).all}`;
      return readHolders<SupportAccess>(acrossTenants, sql, values);
    },
    count: () => acrossTenants.countRows('support_access', []),
  });
}

export async function grantSupportAccess(ctx: Context, input: GrantSupportAccessInput) {
  const db = ctx.acrossTenants;
  const { reason, expiresAt } = parseInput(supportAccessRules, input);
  const { id: organizationId } = await getOrganization(db, input.organizationId);
  const { id: userId, email } = await getVerifiedUser(db, input.userId);
  const roleIds = await existingRoleIds(db, input.roleIds);
  const { id } = await db.oneRow<{ id: string }>(
    `INSERT INTO support_access (organization_id, user_id, reason, expires_at)
     VALUES ($1, $2, $3, $4) RETURNING id`,
    [organizationId, userId, reason, expiresAt],
  );
  await supportRoles.set(db, { organizationId, id }, roleIds);
  const changes = { userId, email, roleIds, reason, expiresAt };
  await recordEvent(ctx, supportAccessGranted, { organizationId, targetId: id, changes });
  return getSupportAccess(db, id);
}

export async function revokeSupportAccess(ctx: Context, givenId: string): Promise<SupportAccess> {
  const db = ctx.acrossTenants;
  const { id, organizationId, userId } = await getSupportAccess(db, givenId);
  await changeAccess(ctx, [organizationId], async () => {
    const revoked = await db.firstRow(
      'UPDATE support_access SET revoked_at = now() WHERE id = $1 AND revoked_at IS NULL RETURNING id',
      [id],
    );
    const occurrence = { organizationId, targetId: id, changes: { userId } };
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
