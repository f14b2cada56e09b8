import type { SupportGrants } from '../../platform/index.ts';

const IS_CALLERS_AND_HOLDS = `
  s.organization_id = caller.organization_id AND s.user_id = caller.user_id
  AND s.id = caller.support_access_id
  AND s.revoked_at IS NULL AND s.expires_at > statement_timestamp()`;

/** How the issuer and the live check learn of support access. */
export const supportGrants: SupportGrants = {
  // Of several that overlap, the newest applies.
  find: (db, userId, organizationId) =>
    db.firstRow(
      `SELECT id, expires_at AS "expiresAt" FROM support_access
       WHERE user_id = $1 AND organization_id = $2 AND revoked_at IS NULL AND expires_at > now()
       ORDER BY id DESC LIMIT 1`,
      [userId, organizationId],
    ),

  rolesSql: `
    SELECT role_id FROM support_access s
    LEFT JOIN support_access_roles r
      ON (r.organization_id, r.support_access_id) = (s.organization_id, s.id)
    WHERE ${IS_CALLERS_AND_HOLDS}`,

  memberSql: `SELECT tenantry_as_member_id FROM support_access s WHERE ${IS_CALLERS_AND_HOLDS}`,
};
