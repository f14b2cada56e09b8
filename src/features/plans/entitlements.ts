import { GraphQLNonNull, GraphQLString } from 'graphql';
import {
  AppError,
  defineGuard,
  requireOrgScope,
  type OrganizationContext,
} from '../../platform/index.ts';
import { currentOffer } from './offer.ts';
import { currentPlan, plansOf, thePlan } from './plan.service.ts';
import type { Plan } from './plan.types.ts';
import type { Entitlement } from './plans.ts';

export const entitlementGuard = defineGuard<{ name: string }>({
  name: 'requiresEntitlement',
  description: "Refuses with PLAN_LIMIT unless the organization's plan has it.",
  args: { name: { type: new GraphQLNonNull(GraphQLString) } },
  async allows(ctx, { name }, parent) {
    // The caller's plan must not open what belongs to another organization.
    const ownerId = (parent as { organizationId?: string | null } | undefined)?.organizationId;
    requireOrgScope(ctx, [], ownerId ?? undefined);
    refuseUnlessIn(ctx, await ctx.load(plansOf, ctx.organizationId), name);
    return true;
  },
  problemWith({ name }) {
    const { entitlements } = currentOffer();
    if (entitlements.includes(name)) return undefined;
    return `"${name}" is none of the entitlements in plans.ts (${entitlements.join(', ')})`;
  },
});

/** The two checks, which take only these names. */
export const entitlementChecks = <Name extends string>() => ({
  RequiresEntitlement: (name: Name) => entitlementGuard({ name }),
  /** The same for a route or a job. */
  assertEntitlement: async (ctx: OrganizationContext, name: Name) => {
    refuseUnlessIn(ctx, await currentPlan(ctx), name);
  },
});

export const { RequiresEntitlement, assertEntitlement } = entitlementChecks<Entitlement>();

function refuseUnlessIn(
  ctx: OrganizationContext,
  plan: Plan | null | undefined,
  name: string,
): void {
  if (!plan || plan.entitlements.includes(name)) return;
  throw new AppError('PLAN_LIMIT', `${thePlan(ctx, plan)} does not include "${name}".`);
}
