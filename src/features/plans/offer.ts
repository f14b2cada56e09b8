import { SetupError } from '../../platform/index.ts';
import { ENTITLEMENTS, FREE_PLAN, PLANS } from './plans.ts';

/** What is for sale. */
export interface Offer<Entitlement extends string = string> {
  entitlements: readonly Entitlement[];
  plans: readonly {
    /** It is stored with each organization, so keep it for as long as one is on the plan. */
    id: string;
    name: string;
    /** Null for no limit. */
    seats: number | null;
    entitlements: readonly NoInfer<Entitlement>[];
    /** Limits by the names of quotas. One that is left out has its default. */
    quotas?: Readonly<Record<string, number>>;
  }[];
  /** An organization falls back to this one when it stops paying. */
  freePlanId: string;
}

let offer: Offer = { entitlements: ENTITLEMENTS, plans: PLANS, freePlanId: FREE_PLAN.id };

/** That of plans.ts, unless the app has called `definePlans`. */
export const currentOffer = () => offer;

export const planIds = () => offer.plans.map(({ id }) => id);

export function replaceOffer(next: Offer): void {
  const ids = next.plans.map(({ id }) => id);
  const problems = [
    ...(ids.includes(next.freePlanId) ? [] : [`freePlanId "${next.freePlanId}" names no plan.`]),
    ...ids.filter((id, index) => ids.indexOf(id) < index).map((id) => `Two plans are "${id}".`),
    ...next.plans
      .flatMap(({ entitlements }) => entitlements)
      .filter((name) => !next.entitlements.includes(name))
      .map((name) => `A plan has "${name}", which is none of the entitlements.`),
  ];
  if (problems.length > 0) throw new SetupError('The plans cannot be offered:', problems);
  offer = next;
}
