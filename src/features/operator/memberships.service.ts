import {
  heldRoleIdsSql,
  idRangeSql,
  pageOf,
  type Batch,
  type Context,
  type Page,
} from '../../platform/index.ts';
import { containing } from '../../platform/input.ts';
import { getEvenIfClosed } from '../organizations/organization.service.ts';
import type { AccountMembership, MembershipsArgs } from './memberships.types.ts';

const MAX_OF_ONE_USER = 1_000;

// A closed organization that still has its founder is held. One that is being erased has no state.
const selectMemberships = ({ platform }: Context) => `
  SELECT o.id AS "organizationId", o.name AS "organizationName", state AS "organizationState",
    m.id AS "memberId", u.id AS "userId", u.name AS "userName", u.email, tenantry_is_guest AS "isGuest",
    ARRAY(
      SELECT DISTINCT name FROM roles WHERE id = ANY (${heldRoleIdsSql(platform.catalogue)}) ORDER BY name
    ) AS "roleNames"
  FROM members m JOIN users u ON u.id = m.user_id JOIN organizations o ON o.id = m.organization_id,
  LATERAL (
    SELECT CASE
      WHEN o.closed_at IS NULL AND o.tenantry_suspended_at IS NULL THEN 'OPEN'
      WHEN o.closed_at IS NULL THEN 'SUSPENDED'
      WHEN EXISTS (SELECT FROM tenantry_deleted_organizations WHERE organization_id = o.id) THEN 'DELETED'
      WHEN EXISTS (SELECT FROM organization_founders WHERE organization_id = o.id) THEN 'HELD'
    END AS state
  ) found
  WHERE state IS NOT NULL`;

export const membershipsOfUsers: Batch<AccountMembership[]> = async (ctx, userIds) => {
  const memberships = await ctx.acrossTenants.rows<AccountMembership>(
    `SELECT membership.* FROM unnest($1::uuid[]) AS asked (id), LATERAL (
       ${selectMemberships(ctx)} AND m.user_id = asked.id ORDER BY m.id LIMIT ${MAX_OF_ONE_USER}
     ) membership ORDER BY "memberId"`,
    [userIds],
  );
  return userIds.map((id) => memberships.filter(({ userId }) => userId === id));
};

export async function membershipsOf(
  ctx: Context,
  args: MembershipsArgs,
): Promise<Page<AccountMembership>> {
  const db = ctx.acrossTenants;
  const pattern = containing(args.search) ?? '%';
  const values = [(await getEvenIfClosed(db, args.organizationId)).id, pattern];
  const matches = 'm.organization_id = $1 AND m.search_text LIKE (SELECT search_form($2))';
  return pageOf(args, {
    list: 'memberships',
    keyOf: ({ memberId }) => memberId,
    fetch(range) {
      const all = [...values];
      const inRange = idRangeSql('m.id', range, all).all;
      const sql = `${selectMemberships(ctx)} AND ${matches} AND ${inRange}`;
      return db.rows<AccountMembership>(sql, all);
    },
    count: () => db.countRows(`members m WHERE ${matches}`, values),
  });
}
