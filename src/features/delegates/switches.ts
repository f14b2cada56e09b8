import {
  recordEvent,
  type AccessCondition,
  type Delegate,
  type OrganizationContext,
  type RequestContext,
} from '../../platform/index.ts';
import { currentOrganization, organizationUpdated } from '../organizations/index.ts';

// An organization can turn off its members' keys, and outside apps. Its machines' keys stay.

type Kind = Delegate['kind'];

const FIELDS = { key: 'allowsPersonalKeys', app: 'allowsApps' };

export const conditions: AccessCondition[] = [
  {
    code: 'FORBIDDEN',
    message: 'This organization has turned off personal keys or outside apps.',
    // OFFSET 0 keeps it an index probe, whatever the planner guesses.
    sql: `caller.delegate_kind IS NULL OR caller.user_id IS NULL OR NOT EXISTS (
      SELECT FROM tenantry_refused_delegates
      WHERE (organization_id, kind) = (caller.organization_id, caller.delegate_kind) OFFSET 0
    )`,
  },
];

const ROW = 'tenantry_refused_delegates WHERE (organization_id, kind) = ($1, $2)';

export const isAllowed = async ({ db, organizationId }: OrganizationContext, kind: Kind) =>
  (await db.countRows(ROW, [organizationId, kind])) === 0;

export async function setAllowed(ctx: RequestContext, kind: Kind, allowed: boolean) {
  const { organizationId } = ctx;
  const changed = await ctx.db.firstRow(
    allowed
      ? `DELETE FROM ${ROW} RETURNING kind`
      : 'INSERT INTO tenantry_refused_delegates VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING kind',
    [organizationId, kind],
  );
  // The event also wakes the subscriptions, which then find the new condition.
  const changes = { [FIELDS[kind]]: allowed };
  if (changed) {
    await recordEvent(ctx, organizationUpdated, {
      organizationId,
      targetId: organizationId,
      changes,
    });
  }
  return currentOrganization(ctx);
}
