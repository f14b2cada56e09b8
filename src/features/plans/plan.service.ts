import {
  badInput,
  isUuid,
  lockAccess,
  notFound,
  recordEvent,
  type Context,
  type Db,
  type OrganizationContext,
  type RequestContext,
} from '../../platform/index.ts';
import { getOrganization } from '../organizations/index.ts';
import { planChanged } from './events.ts';
import { currentOffer } from './offer.ts';
import type { Plan, SetPlanArgs } from './plan.types.ts';

const MOST_SEATS = 1_000_000_000;

export function getPlan(id: string): Plan {
  const plan = currentOffer().plans.find((declared) => declared.id === id);
  if (!plan) throw notFound('Plan');
  return plan;
}

/** The plans of those that have one. With `forUpdate`, they are locked until the transaction ends. */
export async function findPlans(
  db: Db,
  organizationIds: readonly string[],
  { forUpdate = false } = {},
): Promise<Map<string, Plan>> {
  const rows = await db.rows<{ id: string; planId: string; seats: number | null }>(
    `SELECT organization_id AS id, plan_id AS "planId", seats FROM organization_plans
     WHERE organization_id = ANY ($1) ORDER BY 1 ${forUpdate ? 'FOR UPDATE' : ''}`,
    [organizationIds],
  );
  return new Map(
    rows.map(({ id, planId, seats }) => {
      // One that is no longer offered gives nothing. No plan at all would give everything.
      const retired = { id: planId, name: planId, seats: 0, entitlements: [] };
      const plan = currentOffer().plans.find((declared) => declared.id === planId) ?? retired;
      return [id, { ...plan, seats: seats ?? plan.seats }];
    }),
  );
}

/** The current organization's plan. Null if it has none, and so no limits. */
export async function currentPlan(ctx: OrganizationContext): Promise<Plan | null> {
  return (await findPlans(ctx.db, [ctx.organizationId])).get(ctx.organizationId) ?? null;
}

/** A batch for `ctx.load`. */
export async function plansOf({ db }: Context, organizationIds: readonly string[]) {
  const plans = await findPlans(db, organizationIds);
  return organizationIds.map((id) => plans.get(id) ?? null);
}

export async function setPlan(ctx: Context, { planId, seats = null, ...args }: SetPlanArgs) {
  const { id } = getPlan(planId);
  if (seats !== null && (seats < 1 || seats > MOST_SEATS)) {
    throw badInput('seats', `must be 1 to ${MOST_SEATS}`, 'OUT_OF_RANGE');
  }
  if (!isUuid(args.organizationId)) throw notFound('Organization');
  // So that no write is still running on the strength of the old plan.
  await lockAccess(ctx.acrossTenants, [args.organizationId], 'exclusive');
  const organization = await getOrganization(ctx.acrossTenants, args.organizationId);
  await storePlan(ctx, organization.id, id, seats);
  return organization;
}

/** Removes nobody, however few seats are left. The values must have been checked. */
export async function storePlan(
  ctx: Context,
  id: string,
  planId: string,
  seats: number | null = null,
) {
  const hasChanged = await ctx.acrossTenants.firstRow(
    `INSERT INTO organization_plans AS stored VALUES ($1, $2, $3)
     ON CONFLICT (organization_id) DO UPDATE SET plan_id = $2, seats = $3
     WHERE (stored.plan_id, stored.seats) IS DISTINCT FROM ($2, $3) RETURNING plan_id`,
    [id, planId, seats],
  );
  if (!hasChanged) return;
  const changes = { planId, seats };
  await recordEvent(ctx, planChanged, { organizationId: id, targetId: id, changes });
}

/** Begins a refusal. A guest is not told which plan it is. */
export const thePlan = (ctx: Context | RequestContext, { name }: { name: string }) =>
  'access' in ctx && ctx.access.isGuest ? 'The plan' : `The ${name} plan`;
