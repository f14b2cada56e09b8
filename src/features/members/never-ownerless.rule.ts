import type { AccessRule } from '../../platform/auth/access-change.ts';
import { AppError } from '../../platform/errors.ts';

/** Looks at the outcome of a change, so it holds for every way of making one. */
export const neverOwnerless: AccessRule = async (ctx, organizationIds) => {
  // What touches all organizations is the template, where the owner role cannot change.
  if (organizationIds === 'all') return;
  const ownerless = await ctx.acrossTenants.firstRow<{ name: string }>(
    `SELECT name FROM organizations o
     WHERE id = ANY ($1) AND NOT EXISTS (
       SELECT FROM member_roles
       WHERE organization_id = o.id AND role_id = (SELECT id FROM roles WHERE built_in = 'owner')
     )
     LIMIT 1`,
    [organizationIds],
  );
  if (ownerless) {
    throw new AppError(
      'LAST_OWNER',
      `"${ownerless.name}" would have no owner. Make someone else its owner first, or delete it.`,
    );
  }
};
