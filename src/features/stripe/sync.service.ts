import type Stripe from 'stripe';
import { inTransaction, SYSTEM, type Platform } from '../../platform/index.ts';
import { countSeats } from '../plans/index.ts';
import { billSeats } from './bill-seats.ts';
import { stopCharging } from './cancel.service.ts';
import { hasEnded, stripeOf, subscriptionsOf } from './client.ts';
import { stripeSettings } from './settings.ts';
import { storeSubscription } from './store-subscription.ts';

// Stripe says which plan is paid for, and we say for how many seats.

/** Past due keeps the plan for as long as Stripe tries to collect. */
const GIVES_PLAN: string[] = ['trialing', 'active', 'past_due'];

/** Reads the state of both sides, so it does not matter which event asked for it, or how often. */
export async function syncCustomer(platform: Platform, id: string): Promise<void> {
  const db = platform.database.acrossTenants;
  // Marked first, so that after a restore no new subscription begins while this run is cancelling.
  await db.rows(
    `UPDATE stripe_customers SET must_cancel = true
     WHERE customer_id = $1 AND organization_id IN (SELECT organization_id FROM tenantry_deleted_organizations)`,
    [id],
  );
  const stored = await db.firstRow<{ organizationId: string | null; mustCancel: boolean }>(
    `SELECT organization_id AS "organizationId", must_cancel AS "mustCancel"
     FROM stripe_customers WHERE customer_id = $1`,
    [id],
  );
  if (!stored) return;
  const { organizationId } = stored;
  const stripe = await stripeOf(platform);
  if (!organizationId || stored.mustCancel) return stopCharging(platform, stripe, id);

  const running = (await subscriptionsOf(stripe, id)).filter((one) => !hasEnded(one));
  const paid = findPaidPlan(platform, running);
  await inTransaction(platform, { author: SYSTEM, poolShare: organizationId }, (ctx) =>
    storeSubscription(ctx, {
      customerId: id,
      organizationId,
      subscription: paid?.subscription ?? running[0],
      planId: paid?.planId ?? null,
    }),
  );

  if (!paid) return;
  const seats = await countSeats(db, organizationId);
  // None at all means that the organization has just been purged.
  if (seats > 0) await billSeats(platform, stripe, { customerId: id, item: paid.item, seats });
}

function findPaidPlan(platform: Platform, running: Stripe.Subscription[]) {
  const { STRIPE_PRICES } = stripeSettings.of(platform);
  const paying = running.filter(({ status }) => GIVES_PLAN.includes(status));
  const [newest, ...others] = paying.flatMap((subscription) =>
    subscription.items.data.flatMap((item) => {
      const planId = STRIPE_PRICES.find(({ id }) => id === item.price.id)?.planId;
      return planId ? { subscription, item, planId } : [];
    }),
  );
  const ids = paying.map(({ id }) => id).join(', ');
  // A mistake in the setting must not take the plan from someone who pays.
  if (!newest && paying.length > 0) throw new Error(`No price of ${ids} is in STRIPE_PRICES.`);
  if (others.length > 0) platform.logger.error(`One organization pays for several plans: ${ids}.`);
  return newest;
}
