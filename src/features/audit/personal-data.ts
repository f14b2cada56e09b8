import type { Context } from '../../platform/index.ts';

const MAX_EVENTS = 10_000;

/** What a user changed in an organization is the organization's, so of that they get only the fact. */
export async function auditData({ acrossTenants: db }: Context, userId: string) {
  const newest = (columns: string, where: string) =>
    db.rows(
      `SELECT action, created_at AS "createdAt", organization_id AS "organizationId", ${columns}
       FROM audit_events WHERE ${where} ORDER BY created_at DESC, id DESC LIMIT ${MAX_EVENTS}`,
      [userId],
    );
  return {
    accountEvents: await newest('changes', 'organization_id IS NULL AND target_id = $1'),
    actions: await newest(
      'target_id AS "targetId", tenantry_ip_address AS "ipAddress", tenantry_user_agent AS "userAgent"',
      `actor_type = 'user' AND actor_id = $1`,
    ),
  };
}
