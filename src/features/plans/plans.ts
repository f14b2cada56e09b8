// What you sell. These are examples: replace them with your own. docs/plans.md explains each part.

/** The names that `@RequiresEntitlement` takes. */
export const ENTITLEMENTS = ['reports', 'exports'] as const;

export type Entitlement = (typeof ENTITLEMENTS)[number];

export interface PlanDefinition {
  /** It is stored with each organization, so keep it for as long as one is on the plan. */
  id: string;
  name: string;
  /** Null for no limit. */
  seats: number | null;
  entitlements: readonly Entitlement[];
  /** Limits by the names of quotas. One that is left out has its default. */
  quotas?: Readonly<Record<string, number>>;
}

/** An organization falls back to this one when it stops paying. */
export const FREE_PLAN: PlanDefinition = { id: 'free', name: 'Free', seats: 3, entitlements: [] };

export const PLANS: readonly PlanDefinition[] = [
  FREE_PLAN,
  { id: 'team', name: 'Team', seats: 25, entitlements: ['reports'] },
  { id: 'business', name: 'Business', seats: null, entitlements: ['reports', 'exports'] },
];
