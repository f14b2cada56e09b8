import { optionalMigrations, type Feature } from '../../platform/index.ts';
import { entitlementChecks, entitlementGuard } from './entitlements.ts';
import * as events from './events.ts';
import { replaceOffer, type Offer } from './offer.ts';
import { PlanResolver } from './plan.resolver.ts';
import { planQuotas } from './quotas.ts';
import { needSeats } from './seats.ts';
import { giveStartingPlan, planSettings } from './starting-plan.ts';

export const plans: Feature = {
  migrations: optionalMigrations.plans,
  resolvers: [PlanResolver],
  events: Object.values(events),
  settings: [planSettings],
  guards: [entitlementGuard],
  quotaSources: [planQuotas],
  admissionRules: [needSeats],
  eventListeners: [giveStartingPlan],
};

/** For a project that cannot edit plans.ts. Returns the feature, and the checks for these names. */
export function definePlans<const Name extends string>(offer: Offer<Name>) {
  replaceOffer(offer);
  return { plans, ...entitlementChecks<Name>() };
}

export { assertEntitlement, RequiresEntitlement } from './entitlements.ts';
export { planChanged } from './events.ts';
export { currentOffer, planIds, type Offer } from './offer.ts';
export { currentPlan, findPlans, getPlan, storePlan } from './plan.service.ts';
export { Plan } from './plan.types.ts';
export { countSeats } from './seats.ts';
