import type Stripe from 'stripe';
import {
  defineTexts,
  type Advice,
  type OrganizationContext,
  type Platform,
} from '../../platform/index.ts';
import { billSeats } from './bill-seats.ts';
import { closeCheckouts, hasEnded, subscriptionsOf } from './client.ts';
import { storeSubscription } from './store-subscription.ts';

// A deletion ends the subscription for good, however soon the organization is restored.

export async function stopCharging(platform: Platform, stripe: Stripe, id: string): Promise<void> {
  await closeCheckouts(stripe, id);
  for (const subscription of await subscriptionsOf(stripe, id)) {
    if (hasEnded(subscription)) continue;
    for (const item of subscription.items.data) {
      await billSeats(platform, stripe, { customerId: id, item, seats: 'last' }).catch(
        (err: unknown) => {
          if (!(err instanceof stripe.errors.StripeInvalidRequestError)) throw err;
          platform.logger.warn({ err }, `${subscription.id} is cancelled without its last seats`);
        },
      );
    }
    // Without a last invoice, the seats that were added in this period would be free.
    await stripe.subscriptions.cancel(subscription.id, { invoice_now: true });
  }
  const db = platform.database.acrossTenants;
  await db.rows('UPDATE stripe_customers SET must_cancel = false WHERE customer_id = $1', [id]);
  // A Checkout page that was made at the last moment may yet be paid, and must find the row.
  await db.rows(
    `DELETE FROM stripe_customers
     WHERE customer_id = $1 AND organization_id IS NULL AND checkout_at < now() - interval '2 days'`,
    [id],
  );
}

const subscribeAgain = defineTexts(
  'The deletion cancelled your subscription. Subscribe again to get your plan back.',
  {
    // Model-translated. No native speaker has checked it.
    de: 'Mit der Löschung wurde Ihr Abonnement gekündigt. Schließen Sie ein neues ab, um Ihren Tarif zurückzubekommen.',
  },
);

/** At a restore. It does not wait for Stripe, which may not have been told yet. */
export async function endPaidPlan(ctx: OrganizationContext): Promise<Advice[]> {
  const { organizationId } = ctx;
  const subscriber = await ctx.db.firstRow<{ customerId: string }>(
    'SELECT customer_id AS "customerId" FROM stripe_customers WHERE status IS NOT NULL',
  );
  if (!subscriber) return [];
  await storeSubscription(ctx, { ...subscriber, organizationId, planId: null });
  return [subscribeAgain];
}
