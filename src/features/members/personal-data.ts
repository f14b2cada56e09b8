import type { Context } from '../../platform/index.ts';

export async function membershipData({ acrossTenants }: Context, userId: string) {
  const memberships = await acrossTenants.rows(
    `SELECT o.id AS "organizationId", o.name AS "organizationName", m.created_at AS "joinedAt",
       tenantry_is_guest AS "isGuest",
       ARRAY(
         SELECT name FROM member_roles r JOIN roles ON roles.id = role_id
         WHERE (r.organization_id, member_id) = (o.id, m.id) ORDER BY name
       ) AS roles
     FROM members m JOIN organizations o ON o.id = m.organization_id AND closed_at IS NULL
     WHERE user_id = $1 ORDER BY m.id`,
    [userId],
  );
  return { memberships };
}
