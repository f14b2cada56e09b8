import { type AccessRule, AppError, conflict, type Db } from '../../platform/index.ts';

export const ownerIsNoGuest = () => conflict('An owner cannot be a guest.');

/** Looks at the outcome of a change, so it holds for every way of making one. */
export const neverOwnerless: AccessRule = async (ctx, organizationIds) => {
  // What touches all organizations is the template, where the owner role cannot change.
  if (organizationIds === 'all') return;
  await assertOwnersAreSound(ctx.acrossTenants, organizationIds);
};

/**
 * Each has an owner, and none who is a guest. A suspended one may lose its last owner, who can neither
 * hand it over nor delete it, and so could never delete their account.
 */
export async function assertOwnersAreSound(
  db: Db,
  organizationIds: readonly string[],
): Promise<void> {
  const unsound = await db.firstRow<{ name: string; hasGuest: boolean | null }>(
    `SELECT name, owners.has_guest AS "hasGuest" FROM organizations o, LATERAL (
       SELECT bool_or((
         SELECT tenantry_is_guest FROM members m WHERE (m.organization_id, m.id) = (o.id, member_id)
       )) AS has_guest
       FROM member_roles
       WHERE organization_id = o.id AND role_id = (SELECT id FROM roles WHERE built_in = 'owner')
     ) owners
     WHERE id = ANY ($1) AND closed_at IS NULL AND coalesce(owners.has_guest, tenantry_suspended_at IS NULL)`,
    [organizationIds],
  );
  if (!unsound) return;
  if (unsound.hasGuest) throw ownerIsNoGuest();
  throw new AppError(
    'LAST_OWNER',
    `"${unsound.name}" would have no owner. Make someone else its owner first, or delete it.`,
  );
}
