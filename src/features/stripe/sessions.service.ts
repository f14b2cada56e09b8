import type Stripe from 'stripe';
import {
  afterCommit,
  AppError,
  badInput,
  conflict,
  HOUR,
  notFound,
  onViolation,
  outsideTransaction,
  SharedLimit,
  unavailable,
  type Platform,
  type RequestContext,
} from '../../platform/index.ts';
import { createOriginCheck, hasOrigin } from '../clients/index.ts';
import { currentOrganization, type Organization } from '../organizations/index.ts';
import { countSeats, getPlan } from '../plans/index.ts';
import {
  closeCheckouts,
  hasEnded,
  ifDeleted,
  isConfigured,
  isMetered,
  stripeOf,
  subscriptionsOf,
} from './client.ts';
import { stripeSettings } from './settings.ts';

// The two pages of Stripe's that a browser is sent to.

/** All tenants share what Stripe allows the account. */
const visits = new SharedLimit({ of: 'visits to Stripe', points: 60, seconds: HOUR });

/** Stripe works the tax out from the customer's address and tax id, so Checkout must save those. */
const WITH_TAX = {
  automatic_tax: { enabled: true },
  tax_id_collection: { enabled: true },
  customer_update: { address: 'auto', name: 'auto' },
} as const;

export async function createCheckout(ctx: RequestContext, planId: string, returnUrl: string) {
  const { platform } = ctx;
  const { name, seats } = getPlan(planId);
  const url = await prepareVisit(ctx, returnUrl);
  const { STRIPE_PRICES, STRIPE_TRIAL_DAYS, STRIPE_AUTOMATIC_TAX } = stripeSettings.of(platform);
  const price = STRIPE_PRICES.find((listed) => listed.planId === planId)?.id;
  if (!price) throw badInput('planId', 'is not a plan that is for sale');
  const organization = await currentOrganization(ctx);
  const quantity = await countSeats(ctx.db, organization.id);
  if (seats !== null && quantity > seats) {
    throw new AppError(
      'PLAN_LIMIT',
      `The ${name} plan has ${seats} seats, and ${quantity} are in use.`,
    );
  }

  return askStripe(ctx, async (stripe) => {
    const customer = await ensureCustomer(platform, stripe, organization);
    // In this order, so that a page which is paid meanwhile shows among the subscriptions.
    await closeCheckouts(stripe, customer);
    const earlier = await subscriptionsOf(stripe, customer);
    if (!earlier.every(hasEnded)) {
      throw conflict('The organization has a subscription. Change it in the billing portal.');
    }
    const hasTrial = STRIPE_TRIAL_DAYS > 0 && earlier.length === 0;
    const session = await stripe.checkout.sessions.create({
      mode: 'subscription',
      customer,
      line_items: [(await takesQuantity(stripe, price)) ? { price, quantity } : { price }],
      ...(STRIPE_AUTOMATIC_TAX && WITH_TAX),
      subscription_data: hasTrial ? { trial_period_days: STRIPE_TRIAL_DAYS } : undefined,
      success_url: url,
      cancel_url: url,
    });
    // Again, for a call that has run beside this one.
    await closeCheckouts(stripe, customer, { keepNewest: 1 });
    return session;
  });
}

async function takesQuantity(stripe: Stripe, price: string): Promise<boolean> {
  try {
    return !isMetered(await stripe.prices.retrieve(price));
  } catch (error) {
    // A restricted key that may not read prices can still sell seats.
    if (error instanceof stripe.errors.StripePermissionError) return true;
    throw error;
  }
}

export async function createPortal(ctx: RequestContext, returnUrl: string) {
  const url = await prepareVisit(ctx, returnUrl);
  const customer = await ctx.db.firstRow<{ id: string }>(
    'SELECT customer_id AS id FROM stripe_customers WHERE organization_id = $1',
    [ctx.organizationId],
  );
  if (!customer) return refuseWithoutCustomer();
  return askStripe(ctx, async (stripe) => {
    const session = await stripe.billingPortal.sessions
      .create({ customer: customer.id, return_url: url, expand: ['configuration'] })
      .catch(ifDeleted(stripe, customer.id, refuseWithoutCustomer));
    warnIfTrialsEnd(ctx.platform, session);
    return session;
  });
}

/** Only the portal's configuration can keep a trial going, and that is the account owner's to change. */
function warnIfTrialsEnd(platform: Platform, { configuration }: Stripe.BillingPortal.Session) {
  if (typeof configuration === 'string' || !stripeSettings.of(platform).STRIPE_TRIAL_DAYS) return;
  const { enabled, trial_update_behavior } = configuration.features.subscription_update;
  if (!enabled || trial_update_behavior === 'continue_trial') return;
  platform.logger.warn(
    `Stripe's portal ends a trial and charges at once when the plan is changed. Set trial_update_behavior to continue_trial in ${configuration.id}.`,
  );
}

function refuseWithoutCustomer(): never {
  throw conflict('The organization is no customer at Stripe. Begin with Checkout.');
}

/** Returns the address as it was checked. Any other would make Stripe's page an open redirect. */
async function prepareVisit(ctx: RequestContext, returnUrl: string): Promise<string> {
  const url = returnUrl.length <= 2048 && URL.parse(returnUrl);
  const isWebUrl = url && /^https?:$/.test(url.protocol) && !url.username && !url.password;
  if (!isWebUrl || !(await isOfApp(ctx, url))) {
    throw badInput('returnUrl', 'must be a URL at the origin of a redirect URI, or of APP_URL');
  }
  if (!isConfigured(ctx.platform)) throw conflict('Payments are not set up on this server.');
  return url.href;
}

async function isOfApp({ platform, acrossTenants }: RequestContext, { origin }: URL) {
  const { APP_URL } = platform.config;
  return hasOrigin(APP_URL ? [APP_URL] : [], origin) || createOriginCheck(acrossTenants)(origin);
}

/** After the commit, or changes of members would wait for Stripe behind the mutation's lock. */
function askStripe(
  { platform, organizationId }: RequestContext,
  ask: (stripe: Stripe) => Promise<{ url: string | null }>,
) {
  return afterCommit(async () => {
    // Not in the mutation's transaction, or an Idempotency-Key would keep an outage as its answer.
    await visits.charge(outsideTransaction(platform), organizationId);
    const stripe = await stripeOf(platform);
    const { StripeAPIError, StripeConnectionError, StripeRateLimitError } = stripe.errors;
    const outages = [StripeAPIError, StripeConnectionError, StripeRateLimitError];
    const { url } = await ask(stripe).catch((error: unknown) => {
      if (!outages.some((outage) => error instanceof outage)) throw error;
      throw unavailable('Stripe is not available. Try again shortly.', error);
    });
    return url;
  });
}

async function ensureCustomer({ database }: Platform, stripe: Stripe, organization: Organization) {
  const db = database.acrossTenants;
  const known = await db.firstRow<{ id: string; mustCancel: boolean }>(
    `UPDATE stripe_customers SET checkout_at = now() WHERE organization_id = $1
     RETURNING customer_id AS id, must_cancel AS "mustCancel"`,
    [organization.id],
  );
  if (known?.mustCancel) {
    throw conflict(
      'What was bought before the deletion is still being cancelled. Try again shortly.',
    );
  }
  if (known && !(await stripe.customers.retrieve(known.id)).deleted) return known.id;

  const created = await stripe.customers.create({
    name: organization.name,
    email: organization.billingEmail ?? undefined,
    metadata: { organizationId: organization.id },
  });
  // Of two at once the first counts, and the other customer is never used.
  const stored = await db
    .oneRow<{ id: string }>(
      `INSERT INTO stripe_customers AS stored (customer_id, organization_id) VALUES ($1, $2)
       ON CONFLICT (organization_id) DO UPDATE
         SET customer_id = CASE stored.customer_id WHEN $3 THEN $1 ELSE stored.customer_id END
       RETURNING customer_id AS id`,
      [created.id, organization.id, known?.id],
    )
    .catch(onViolation('stripe_customers_organization_id_fkey', () => notFound('Organization')));
  return stored.id;
}
