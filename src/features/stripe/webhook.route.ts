import { z } from 'zod';
import {
  AppError,
  inTransaction,
  notFound,
  SYSTEM,
  type PublicRoute,
} from '../../platform/index.ts';
import { stripeOf } from './client.ts';
import { stripeSettings } from './settings.ts';
import { queueSync } from './sync.job.ts';

const BAD_SIGNATURE = 'Stripe-Signature is missing or too old, or the body or secret is another.';
const THIN_EVENT =
  'This is a thin event, which names no customer. In Stripe, add the endpoint with the payload style Snapshot.';
const NO_EVENT = 'The signature is right, but the body is not an event with a data.object.';

/** Many events are about something that has no customer. */
const customer = z.string().optional().catch(undefined);
const snapshotEvent = z.object({ data: z.object({ object: z.object({ customer }) }) });

/** Events come twice and out of order, so one says only whose subscription to look at. */
export const stripeWebhook: PublicRoute = {
  method: 'POST',
  path: '/stripe/webhook',
  isPublic: true,
  async handle(platform, { rawBody, headers }) {
    const secret = stripeSettings.of(platform).STRIPE_WEBHOOK_SECRET;
    if (!secret) throw notFound('The Stripe webhook was');
    const { webhooks, errors } = await stripeOf(platform);
    const event = await webhooks
      .constructEventAsync(rawBody, headers['stripe-signature'] ?? '', secret)
      .catch((error: unknown) => {
        if (error instanceof errors.StripeSignatureVerificationError) refuse(BAD_SIGNATURE);
      });
    const { data } = snapshotEvent.safeParse(event);
    if (!data) refuse(rawBody.includes('"v2.core.event"') ? THIN_EVENT : NO_EVENT);
    const customerId = data.data.object.customer;
    if (customerId) {
      await inTransaction(platform, { author: SYSTEM }, (ctx) =>
        queueSync(ctx, 'customer_id = $1', [customerId]),
      );
    }
    return { received: true };
  },
};

function refuse(message: string): never {
  throw new AppError('BAD_USER_INPUT', message);
}
