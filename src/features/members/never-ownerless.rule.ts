import { type AccessRule, AppError, type OrganizationContext } from '../../platform/index.ts';

/** Looks at the outcome of a change, so it holds for every way of making one. */
export const neverOwnerless: AccessRule = async (ctx, organizationIds) => {
  // What touches all organizations is the template, where the owner role cannot change.
  if (organizationIds === 'all') return;
  await Promise.all(organizationIds.map((id) => ctx.inOrganization(id, assertHasOwner)));
};

async function assertHasOwner({ db, organizationId }: OrganizationContext): Promise<void> {
  const ownerless = await db.firstRow<{ name: string }>(
    `SELECT name FROM organizations o
     WHERE id = $1 AND NOT EXISTS (
       SELECT FROM member_roles
       WHERE organization_id = o.id AND role_id = (SELECT id FROM roles WHERE built_in = 'owner')
     )`,
    [organizationId],
  );
  if (ownerless) {
    throw new AppError(
      'LAST_OWNER',
      `"${ownerless.name}" would have no owner. Make someone else its owner first, or delete it.`,
    );
  }
}
