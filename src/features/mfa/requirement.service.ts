import {
  AppError,
  recordEvent,
  type AccessCondition,
  type Batch,
  type RequestContext,
} from '../../platform/index.ts';
import { currentOrganization, organizationUpdated } from '../organizations/index.ts';

export const secondFactorIfRequired: AccessCondition = {
  code: 'MFA_REQUIRED',
  message: 'This organization requires a second factor. Sign in again with acr_values=mfa.',
  // OFFSET 0 keeps it an index probe, whatever the planner guesses.
  sql: `
    caller.user_id IS NULL
    OR NOT EXISTS (SELECT FROM mfa_requirements WHERE organization_id = caller.organization_id OFFSET 0)
    OR (SELECT 'mfa' = ANY (amr) FROM sign_ins WHERE id = caller.sign_in_id)`,
};

export async function usedSecondFactor({ acrossTenants, caller }: RequestContext) {
  const found = `sign_ins WHERE id = $1 AND 'mfa' = ANY (amr)`;
  return (await acrossTenants.countRows(found, [caller.signInId])) > 0;
}

/** Across tenants, because a switcher asks before it has the organization's token. */
export const requirements: Batch<boolean> = async ({ acrossTenants }, organizationIds) => {
  const sql = 'SELECT true AS required FROM mfa_requirements WHERE organization_id = key::uuid';
  const rows = await acrossTenants.rowForEach<{ required: true }>(organizationIds, sql);
  return rows.map((row) => row?.required ?? false);
};

export async function setMfaRequired(ctx: RequestContext, requiresMfa: boolean) {
  const { organizationId } = ctx;
  if (requiresMfa && ctx.caller.type === 'user' && !(await usedSecondFactor(ctx))) {
    throw new AppError(
      'MFA_REQUIRED',
      'This would lock you out. Sign in with a second factor first, by acr_values=mfa.',
    );
  }
  const changed = await ctx.db.firstRow(
    requiresMfa
      ? 'INSERT INTO mfa_requirements VALUES ($1) ON CONFLICT DO NOTHING RETURNING organization_id'
      : 'DELETE FROM mfa_requirements WHERE organization_id = $1 RETURNING organization_id',
    [organizationId],
  );
  // The event also wakes the subscriptions, which then find the new condition.
  const occurrence = { organizationId, targetId: organizationId, changes: { requiresMfa } };
  if (changed) await recordEvent(ctx, organizationUpdated, occurrence);
  return currentOrganization(ctx);
}
