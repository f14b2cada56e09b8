import type Stripe from 'stripe';
import { lockAccess, recordEvent, type Context } from '../../platform/index.ts';
import { currentOffer, findPlans, storePlan } from '../plans/index.ts';
import type { BillingSubscription } from './billing.types.ts';
import { subscriptionChanged } from './events.ts';

interface Fetched {
  customerId: string;
  organizationId: string;
  subscription?: Stripe.Subscription;
  /** The plan that it gives, if it gives one. */
  planId: string | null;
}

const OF_CUSTOMER = '(customer_id, organization_id) = ($1, $2)';

/** Sets the plan only when the subscription's has changed, so an operator's choice holds until then. */
export async function storeSubscription(ctx: Context, fetched: Fetched): Promise<void> {
  const { customerId, organizationId, subscription, planId } = fetched;
  const db = ctx.acrossTenants;
  const key = [customerId, organizationId];
  const read = () =>
    db.firstRow<{ planId: string | null; mustCancel: boolean }>(
      `SELECT plan_id AS "planId", must_cancel AS "mustCancel" FROM stripe_customers WHERE ${OF_CUSTOMER}`,
      key,
    );
  const isNewPlan = (await read())?.planId !== planId;
  await lockAccess(db, [organizationId], isNewPlan ? 'exclusive' : 'shared');
  // Again, because the organization may have been deleted meanwhile.
  const before = await read();
  if (!before || (before.mustCancel && subscription)) return;

  if (isNewPlan) {
    const current = (await findPlans(db, [organizationId])).get(organizationId)?.id;
    const next = planId ?? (current === before.planId ? currentOffer().freePlanId : current);
    if (next && next !== current) await storePlan(ctx, organizationId, next);
  }

  const periodEnd = subscription?.items.data[0]?.current_period_end;
  // The portal uses either field for a cancellation at the end of the period.
  const cancelAt =
    subscription?.cancel_at ?? (subscription?.cancel_at_period_end ? periodEnd : null);
  const [columns, values] = [
    '(plan_id, status, period_ends_at, cancels_at)',
    '($3, $4, to_timestamp($5), to_timestamp($6))',
  ];
  const changes = await db.firstRow<BillingSubscription>(
    `UPDATE stripe_customers SET ${columns} = ${values}
     WHERE ${OF_CUSTOMER} AND ${columns} IS DISTINCT FROM ${values}
     RETURNING status, period_ends_at AS "periodEndsAt", cancels_at AS "cancelsAt"`,
    [...key, planId, subscription?.status, periodEnd, cancelAt],
  );
  if (changes) {
    const occurrence = { organizationId, targetId: organizationId, changes };
    await recordEvent(ctx, subscriptionChanged, occurrence);
  }
}
