import type Stripe from 'stripe';
import type { Platform } from '../../platform/index.ts';
import { stripeSettings } from './settings.ts';

export const isConfigured = (platform: Platform) =>
  stripeSettings.of(platform).STRIPE_SECRET_KEY !== undefined;

/** The SDK is large, so it is loaded on first use. Never call Stripe inside a transaction. */
export async function stripeOf(platform: Platform): Promise<Stripe> {
  const { STRIPE_SECRET_KEY = '', STRIPE_API_URL } = stripeSettings.of(platform);
  const { default: Sdk } = await import('stripe');
  return new Sdk(STRIPE_SECRET_KEY, {
    timeout: 10_000,
    // The SDK gives each call an idempotency key of its own, and its retry the same one.
    maxNetworkRetries: 1,
    telemetry: false,
    ...(STRIPE_API_URL && addressOf(new URL(STRIPE_API_URL))),
  });
}

function addressOf({ hostname, port, protocol }: URL) {
  return protocol === 'http:'
    ? ({ host: hostname, port: port || 80, protocol: 'http' } as const)
    : ({ host: hostname, port: port || 443, protocol: 'https' } as const);
}

/** Newest first, with those that have ended. */
export function subscriptionsOf(stripe: Stripe, customer: string) {
  return stripe.subscriptions
    .list({ customer, status: 'all', limit: 100 })
    .autoPagingToArray({ limit: 10_000 })
    .catch(ifDeleted(stripe, customer, () => []));
}

export const hasEnded = ({ status }: Stripe.Subscription) =>
  status === 'canceled' || status === 'incomplete_expired';

/** Such a price bills what was used, and refuses a quantity. */
export const isMetered = ({ recurring }: Stripe.Price) => recurring?.usage_type === 'metered';

/** A Checkout page stays open for a day, and each could start a subscription. */
export async function closeCheckouts(stripe: Stripe, customer: string, { keepNewest = 0 } = {}) {
  const { data } = await stripe.checkout.sessions
    .list({ customer, status: 'open', limit: 100 })
    .catch(ifDeleted(stripe, customer, () => ({ data: [] })));
  for (const { id } of data.slice(keepNewest)) {
    await stripe.checkout.sessions.expire(id).catch(async (error: unknown) => {
      // It may have been paid or closed meanwhile.
      if ((await stripe.checkout.sessions.retrieve(id)).status === 'open') throw error;
    });
  }
}

/** For a call that failed. A customer that is merely unknown may mean a wrong key, and stays an error. */
export function ifDeleted<Result>(stripe: Stripe, customer: string, instead: () => Result) {
  return async (error: unknown) => {
    const isRefusal = error instanceof stripe.errors.StripeInvalidRequestError;
    if (isRefusal && (await stripe.customers.retrieve(customer)).deleted) return instead();
    throw error;
  };
}
