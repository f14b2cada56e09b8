import type { AccessCondition, Batch, Context, Db, FormerAddress } from '../../platform/index.ts';
import { getUser } from '../accounts/index.ts';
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

/** What follows FROM: each required connection `c`, with each domain `d` that it is in force for. */
const IN_FORCE = `sso_connections c JOIN email_domains d
  ON d.organization_id = c.organization_id AND c.is_required AND ${isCovered('d')}`;

/** Across tenants, because a switcher asks before it has the organization's token. */
export const requiredConnectionIds: Batch<string | undefined> = async (ctx, organizationIds) => {
  const sql = `SELECT c.id FROM ${IN_FORCE} WHERE c.organization_id = key::uuid ORDER BY c.id`;
  const rows = await ctx.acrossTenants.rowForEach<{ id: string }>(organizationIds, sql);
  return rows.map((row) => row?.id);
};

export const enforcedDomains: Batch<string[]> = async (ctx, connectionIds) => {
  const sql = `SELECT array_agg(d.name ORDER BY d.name) AS names FROM ${IN_FORCE} WHERE c.id = key::uuid`;
  const rows = await ctx.db.rowForEach<{ names: string[] | null }>(connectionIds, sql);
  return rows.map((row) => row?.names ?? []);
};

/** The organizations whose requirement the user escapes by this move. Both hooks below go by it. */
async function escapedBy(db: Db, userId: string, from: string, to: string): Promise<string[]> {
  const escaped = await db.rows<{ id: string }>(
    `SELECT DISTINCT c.organization_id AS id FROM ${IN_FORCE}
     JOIN members own ON (own.organization_id, own.user_id) = (c.organization_id, $1)
     WHERE d.name = $2 AND NOT ${isOwner('c.organization_id', '$1')} AND NOT EXISTS (
       SELECT FROM email_domains next
       WHERE (next.organization_id, next.name) = (c.organization_id, $3) AND ${isCovered('next')}
     )`,
    [userId, domainOf(from), domainOf(to)],
  );
  return escaped.map(({ id }) => id);
}

export const wouldLeaveWhereRequired = async (acrossTenants: Db, userId: string, email: string) =>
  escapedBy(acrossTenants, userId, (await getUser(acrossTenants, userId)).email, email);

/** Or someone whom the provider has shut out could get back in by moving to a private address. */
export async function leaveWhereRequired(ctx: Context, before: FormerAddress) {
  const { email } = await getUser(ctx.acrossTenants, before.id);
  const ids = await escapedBy(ctx.acrossTenants, before.id, before.email, email);
  if (ids.length > 0) await leaveOrganizations(ctx, before.id, ids);
}
