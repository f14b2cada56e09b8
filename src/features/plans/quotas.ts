import { AppError, type QuotaSource } from '../../platform/index.ts';
import { currentOffer } from './offer.ts';
import { findPlans, thePlan } from './plan.service.ts';

const MOST = 1_000_000_000;

export const planQuotas: QuotaSource = {
  async limitOf(ctx, quota, organizationId) {
    const { plans, freePlanId } = currentOffer();
    if (!plans.some(({ quotas }) => quotas?.[quota.name] !== undefined)) return undefined;
    const [plan] = (await findPlans(ctx.acrossTenants, [organizationId])).values();
    if (!plan) return undefined;
    // One that is no longer offered counts as the free plan, because a default may be higher.
    const offered =
      plans.find(({ id }) => id === plan.id) ?? plans.find(({ id }) => id === freePlanId);
    const limit = offered?.quotas?.[quota.name];
    if (limit === undefined) return undefined;
    const message = `${thePlan(ctx, plan)} allows at most ${limit} ${quota.of}.`;
    return { limit, refusal: () => new AppError('PLAN_LIMIT', message) };
  },

  problemsWith(declared) {
    const names = declared.flatMap(({ name, holder }) => (holder === 'organization' ? name : []));
    return currentOffer().plans.flatMap(({ id, quotas = {} }) =>
      Object.entries(quotas).flatMap(([name, limit]) => {
        if (!names.includes(name)) {
          return `The plan "${id}" limits "${name}", which is none of an organization's quotas (${names.join(', ')}).`;
        }
        if (Number.isInteger(limit) && limit >= 0 && limit <= MOST) return [];
        return `The plan "${id}" must limit "${name}" to a whole number from 0 to ${MOST}.`;
      }),
    );
  },
};
