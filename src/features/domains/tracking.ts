import type { Context, EventListener, FormerAddress } from '../../platform/index.ts';
import { closeInvitations, IS_PENDING } from '../invitations/index.ts';
import { memberAdded, memberLeft, memberRemoved } from '../members/index.ts';
import { hashOf } from './addresses.ts';
import { isMemberSql, USERS_WITH_DOMAINS } from './people.ts';

// Keeps the records of people in step with what happens in the app, to memberships and to accounts.

interface Membership {
  organizationId: string;
  userId: string;
  isGuest?: boolean;
}

const GIVEN = `json_to_recordset($1) AS given ("organizationId" uuid, "userId" uuid, "isGuest" boolean)
  CROSS JOIN LATERAL (SELECT id, email FROM users WHERE id = "userId" OFFSET 0) u`;
const IS_GIVEN = `(p.user_id, p.organization_id) = ("userId", "organizationId")`;
const IS_OF_PERSON = '(a.organization_id, a.person_id) = (p.organization_id, p.id)';

export const trackMemberships: EventListener = async (ctx, events) => {
  // The events of one call have one action.
  const action = events[0]?.action;
  if (![memberAdded, memberRemoved, memberLeft].some((it) => it.action === action)) return;
  // This transaction has just written them, so no retention can have taken them.
  const memberships = await ctx.acrossTenants.rows<Membership>(
    `SELECT organization_id AS "organizationId", changes ->> 'userId' AS "userId",
       changes ->> 'isGuest' IS NOT NULL AS "isGuest"
     FROM audit_events WHERE id = ANY ($1)`,
    [events.map(({ id }) => id)],
  );
  if (action === memberAdded.action) return readmit(ctx, memberships);
  await revokeInvitations(ctx, memberships);
  // A guest must not come back as a full member under a new account, so their leaving counts as a removal.
  const hasLeft = ({ isGuest }: Membership) => action === memberLeft.action && !isGuest;
  await exclude(ctx, memberships.filter(hasLeft), { hasLeft: true });
  await exclude(
    ctx,
    memberships.filter((it) => !hasLeft(it)),
    { hasLeft: false },
  );
  await ctx.acrossTenants.rows(
    `UPDATE tenantry_people p SET was_guest = "isGuest" FROM ${GIVEN} WHERE ${IS_GIVEN} AND was_guest <> "isGuest"`,
    [JSON.stringify(memberships)],
  );
};

async function readmit(ctx: Context, memberships: Membership[]): Promise<void> {
  await ctx.acrossTenants.rows(
    `UPDATE tenantry_people p SET status = 'active', directory_key = NULL
     FROM ${GIVEN} WHERE ${IS_GIVEN} AND status <> 'active'`,
    [JSON.stringify(memberships)],
  );
  await takeAddressesFromLeavers(ctx, memberships);
}

function takeAddressesFromLeavers({ acrossTenants }: Context, memberships: Membership[]) {
  return acrossTenants.rows(
    `DELETE FROM tenantry_person_addresses a USING ${GIVEN}
     WHERE (a.organization_id, a.address_hash) = ("organizationId", ${hashOf('u.email')}) AND EXISTS (
       SELECT FROM tenantry_people p WHERE ${IS_OF_PERSON} AND status <> 'active' AND NOT is_listed OFFSET 0
     )`,
    [JSON.stringify(memberships)],
  );
}

/** A removal also holds against a new account under their address. Leaving holds for this account alone. */
async function exclude(ctx: Context, memberships: Membership[], { hasLeft }: { hasLeft: boolean }) {
  if (memberships.length === 0) return;
  const excluded = `WITH p AS (
    INSERT INTO tenantry_people AS known (organization_id, user_id, status)
    SELECT "organizationId", u.id, 'removed' FROM ${GIVEN}
    ON CONFLICT (user_id, organization_id) DO UPDATE SET status = 'removed' WHERE known.status = 'active'
    RETURNING *
  )`;
  const addresses = hasLeft
    ? `DELETE FROM tenantry_person_addresses a USING p WHERE ${IS_OF_PERSON} AND NOT is_listed`
    : `INSERT INTO tenantry_person_addresses
       SELECT organization_id, ${hashOf('u.email')}, p.id, d.name FROM p JOIN users u ON u.id = user_id
       JOIN email_domains d USING (organization_id) WHERE d.name = split_part(u.email, '@', 2)
         AND NOT EXISTS (SELECT FROM tenantry_person_addresses a WHERE ${IS_OF_PERSON})
       ON CONFLICT DO NOTHING`;
  await ctx.acrossTenants.rows(`${excluded} ${addresses}`, [JSON.stringify(memberships)]);
}

const OPEN_INVITATIONS = `${GIVEN} JOIN invitations i ON i.organization_id = "organizationId"
  WHERE ${IS_PENDING} AND (i.email = u.email OR ${hashOf('i.email')} IN (
    SELECT address_hash FROM tenantry_people p JOIN tenantry_person_addresses a ON ${IS_OF_PERSON} WHERE ${IS_GIVEN}
  ))`;

/** They were a guest when their last membership ended, or are invited as one. */
export async function isMeantAsGuest({ acrossTenants }: Context, membership: Membership) {
  const found = await acrossTenants.firstRow(
    `SELECT FROM ${GIVEN} JOIN tenantry_people p ON ${IS_GIVEN} AND was_guest
     UNION ALL SELECT FROM ${OPEN_INVITATIONS} AND i.tenantry_is_guest`,
    [JSON.stringify([membership])],
  );
  return found !== undefined;
}

/** One that is open, to any address of theirs, would undo the removal. */
export async function revokeInvitations(ctx: Context, memberships: Membership[]): Promise<void> {
  const open = await ctx.acrossTenants.rows<{ id: string }>(
    `SELECT i.id FROM ${OPEN_INVITATIONS}`,
    [JSON.stringify(memberships)],
  );
  const ids = open.map(({ id }) => id);
  if (ids.length > 0) await closeInvitations(ctx, ctx.acrossTenants, ids, 'REVOKED');
}

/** For an account that is deleted, or moves on. What the directory said, or a removal, still holds. */
export async function forgetAddresses({ acrossTenants }: Context, userId: string): Promise<void> {
  await acrossTenants.rows(
    `DELETE FROM tenantry_person_addresses a USING tenantry_people p
     WHERE ${IS_OF_PERSON} AND user_id = $1 AND status = 'active' AND NOT is_listed`,
    [userId],
  );
}

/** A user who changes their own address stays the same person. */
export async function followAccount(ctx: Context, { id: userId, renamedBy }: FormerAddress) {
  if (renamedBy) return;
  const db = ctx.acrossTenants;
  const memberships = await db.rows<Membership>(
    'SELECT organization_id AS "organizationId", user_id AS "userId" FROM members WHERE user_id = $1',
    [userId],
  );
  await forgetAddresses(ctx, userId);
  await takeAddressesFromLeavers(ctx, memberships);
  // A leaver's addresses still keep a new account out, but no longer make this one the provider's concern.
  await db.rows(
    `UPDATE tenantry_person_addresses a SET domain = NULL FROM tenantry_people p
     WHERE ${IS_OF_PERSON} AND user_id = $1 AND status <> 'active'`,
    [userId],
  );
  await db.rows(
    `INSERT INTO tenantry_person_addresses SELECT p.organization_id, ${hashOf('u.email')}, p.id, d.name
     FROM ${USERS_WITH_DOMAINS} JOIN tenantry_people p ON (p.user_id, p.organization_id) = (u.id, d.organization_id)
     WHERE u.id = $1 AND is_listed AND ${isMemberSql('p.organization_id', 'p.user_id')} ON CONFLICT DO NOTHING`,
    [userId],
  );
}
