import { conflict, type AdmissionRule, type OrganizationContext } from '../../platform/index.ts';
import { IS_PENDING } from '../invitations/index.ts';
import { addMembers } from '../members/index.ts';
import { holderIdOf } from './addresses.ts';
import { isMemberSql } from './people.ts';
import { isMeantAsGuest } from './tracking.ts';

// Who may become a member: by auto-join, sign-on and a directory, and by any other way.

/**
 * SQL: the user `u` may join without an invitation. Until an address is verified, anyone may be behind
 * it. Whoever was removed, or has left, stays out, and so does a person's second account.
 */
export const mayJoinSql = (organizationId: string) => `
  u.email_verified AND NOT ${isMemberSql(organizationId, 'u.id')} AND coalesce((
    SELECT p.status = 'active' AND p.duplicate_of IS NULL
      AND (p.is_listed OR p.id = coalesce(${holderIdOf('p.organization_id', 'u.email')}, p.id))
    FROM tenantry_people p WHERE (p.user_id, p.organization_id) = (u.id, ${organizationId})
  ), ${holderIdOf(organizationId, 'u.email')} IS NULL)`;

export async function mayJoin(ctx: OrganizationContext, userId: string): Promise<boolean> {
  const source = `users u WHERE u.id = $1 AND ${mayJoinSql('$2')}`;
  return (await ctx.acrossTenants.countRows(source, [userId, ctx.organizationId])) > 0;
}

/** Adds the user, if they may join, and never turns a guest into a full member. Call it inside `changeAccess`. */
export async function admit(
  ctx: OrganizationContext,
  joining: { userId: string; roleIds: readonly string[]; via: string },
): Promise<void> {
  if (!(await mayJoin(ctx, joining.userId))) return;
  const membership = { ...joining, organizationId: ctx.organizationId };
  await addMembers(ctx, [{ ...membership, isGuest: await isMeantAsGuest(ctx, membership) }]);
}

// `own` is the record of the newcomer's account, and `other` is someone else who holds their address.
// Only an invitation gives a deleted person's address to another account.
const REFUSED = `
  SELECT address, is_shut_out AND other.status IS DISTINCT FROM 'active' AS "isShutOut"
  FROM json_to_recordset($1) AS newcomer ("organizationId" uuid, "userId" uuid, email text)
  LEFT JOIN LATERAL (
    SELECT id, email FROM users WHERE id = "userId" UNION ALL SELECT id, email FROM users WHERE email = newcomer.email
  ) u ON true
  CROSS JOIN coalesce(newcomer.email, u.email) AS address
  LEFT JOIN tenantry_people own ON (own.user_id, own.organization_id) = (u.id, "organizationId")
  LEFT JOIN tenantry_people other ON other.id = (
    SELECT ${holderIdOf('"organizationId"', 'address')} FROM email_domains
    WHERE organization_id = "organizationId" AND is_verified AND name = split_part(address, '@', 2)
  ) AND other.id IS DISTINCT FROM own.id AND ("userId" IS NULL OR own.is_listed IS NOT TRUE)
  CROSS JOIN LATERAL (
    SELECT own.status IN ('deactivated', 'deleted') OR other.status = 'deactivated'
      OR other.status = 'deleted' AND "userId" IS NOT NULL AND NOT EXISTS (
        SELECT FROM invitations WHERE (organization_id, email) = ("organizationId", address) AND ${IS_PENDING} OFFSET 0
      ) AS is_shut_out
  ) verdict
  WHERE EXISTS (SELECT FROM tenantry_people WHERE organization_id = "organizationId" OFFSET 0) AND (
    is_shut_out OR own.duplicate_of IS NOT NULL OR "userId" IS NOT NULL AND other.is_listed
    OR ${isMemberSql('other.organization_id', 'other.user_id')}
  ) AND NOT ${isMemberSql('"organizationId"', 'u.id')}
  LIMIT 1`;

/** No invitation or import overrules the directory, or makes a second member of one person. */
export const oneMemberEach: AdmissionRule = async ({ acrossTenants }, newcomers) => {
  const refused = await acrossTenants.firstRow<{ address: string; isShutOut: boolean | null }>(
    REFUSED,
    [JSON.stringify(newcomers)],
  );
  if (!refused) return;
  const problem = refused.isShutOut
    ? "was deactivated or deleted in the organization's directory. Only that can bring them back"
    : 'belongs to someone who is in the organization under another address';
  throw conflict(`${refused.address} ${problem}.`, 'email');
};
