import type { AccessCondition, Batch, Context } from '../../platform/index.ts';
import { domainOf } from '../domains/index.ts';
import { leaveOrganizations } from '../members/index.ts';

const isOwner = (organizationId: string, userId: string) => `EXISTS (
  SELECT FROM members m JOIN member_roles r ON (r.organization_id, r.member_id) = (m.organization_id, m.id)
  WHERE (m.organization_id, m.user_id) = (${organizationId}, ${userId})
    AND role_id = (SELECT id FROM roles WHERE built_in = 'owner') OFFSET 0
)`;

/** Also a domain that a deletion took away, or a restore would let in whoever the provider has shut out. */
const isCovered = (domain: string) => `(${domain}.is_verified OR ${domain}.was_verified)`;

const USERS_WITH_DOMAINS = `
  users u JOIN email_domains d ON ${isCovered('d')} AND d.name = split_part(u.email, '@', 2)`;

/** Owners are spared, so that they can mend or lift it when the provider breaks. */
export const signOnIfRequired: AccessCondition = {
  code: 'SSO_REQUIRED',
  message: 'This organization requires its single sign-on. Sign in again through it.',
  // OFFSET 0 keeps each an index probe, whatever the planner guesses.
  sql: `
    caller.user_id IS NULL
    OR NOT EXISTS (
      SELECT FROM sso_connections WHERE organization_id = caller.organization_id AND is_required OFFSET 0
    )
    OR EXISTS (
      SELECT FROM sign_ins s JOIN organization_identities i ON i.id = s.identity_id
      JOIN sso_connections c ON c.id = i.connection_id
      WHERE s.id = caller.sign_in_id AND c.organization_id = caller.organization_id AND c.is_required OFFSET 0
    )
    OR NOT EXISTS (
      SELECT FROM ${USERS_WITH_DOMAINS}
      WHERE u.id = caller.user_id AND d.organization_id = caller.organization_id OFFSET 0
    ) AND NOT EXISTS (
      SELECT FROM tenantry_people p
      JOIN tenantry_person_addresses a ON (a.organization_id, a.person_id) = (p.organization_id, p.id)
      JOIN email_domains d ON (d.organization_id, d.name) = (a.organization_id, a.domain) AND ${isCovered('d')}
      WHERE (p.user_id, p.organization_id) = (caller.user_id, caller.organization_id) OFFSET 0
    )
    OR ${isOwner('caller.organization_id', 'caller.user_id')}`,
};

/** Across tenants, because a switcher asks before it has the organization's token. */
export const requiredConnectionIds: Batch<string | undefined> = async (ctx, organizationIds) => {
  const sql =
    'SELECT id FROM sso_connections WHERE organization_id = key::uuid AND is_required ORDER BY id';
  const rows = await ctx.acrossTenants.rowForEach<{ id: string }>(organizationIds, sql);
  return rows.map((row) => row?.id);
};

/** Or someone whom the provider has shut out could get back in by moving to a private address. */
export async function leaveWhereRequired(ctx: Context, before: { id: string; email: string }) {
  const escaped = await ctx.acrossTenants.rows<{ id: string }>(
    `SELECT DISTINCT old.organization_id AS id FROM email_domains old
     JOIN members USING (organization_id) JOIN sso_connections c USING (organization_id)
     WHERE ${isCovered('old')} AND old.name = $2 AND user_id = $1 AND c.is_required
       AND NOT ${isOwner('old.organization_id', '$1')}
       AND NOT EXISTS (SELECT FROM ${USERS_WITH_DOMAINS} WHERE u.id = $1 AND d.organization_id = old.organization_id)`,
    [before.id, domainOf(before.email)],
  );
  const ids = escaped.map(({ id }) => id);
  if (ids.length > 0) await leaveOrganizations(ctx, before.id, ids);
}
