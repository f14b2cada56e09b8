import type Stripe from 'stripe';
import type { Platform } from '../../platform/index.ts';
import { isMetered } from './client.ts';
import {
  afterUpdate,
  count,
  isLastDay,
  mayUpdate,
  updatesFor,
  type Ledger,
} from './seat-ledger.ts';

interface Billed {
  customerId: string;
  item: Stripe.SubscriptionItem;
  /** Those in use. Before a cancellation it is `last`: as last counted, and without waiting. */
  seats: number | 'last';
}

/** Tells Stripe of the seats, if it is time. Otherwise a later run does, the daily one at the latest. */
export async function billSeats({ database }: Platform, stripe: Stripe, billed: Billed) {
  const { customerId, item, seats } = billed;
  const { quantity } = item;
  if (isMetered(item.price) || quantity === undefined) return;
  const db = database.acrossTenants;
  const stored = await db.firstRow<{ ledger: Ledger | null }>(
    'SELECT seat_ledger AS ledger FROM stripe_customers WHERE customer_id = $1',
    [customerId],
  );
  const store = (ledger: Ledger) =>
    db.rows('UPDATE stripe_customers SET seat_ledger = $2 WHERE customer_id = $1', [
      customerId,
      JSON.stringify(ledger),
    ]);

  const last = stored?.ledger ?? null;
  const inUse = seats !== 'last' ? seats : last?.itemId === item.id && last.seats;
  if (!inUse) return;
  let ledger = count(last, { ...item, quantity }, inUse, Math.floor(Date.now() / 1000));
  await store(ledger);
  if (seats !== 'last' && !mayUpdate(ledger)) {
    if (!isLastDay(ledger) || seats === quantity) return;
    // The renewal must have the right number. Without proration this adds nothing to the invoice.
    await stripe.subscriptionItems.update(item.id, { quantity: seats, proration_behavior: 'none' });
    await store({ ...ledger, quantity: seats, since: ledger.countedAt, owed: 0 });
    return;
  }
  for (const update of updatesFor(ledger)) {
    await stripe.subscriptionItems.update(item.id, {
      quantity: update.quantity,
      proration_date: update.from,
    });
    ledger = afterUpdate(ledger, update);
    await store(ledger);
  }
}
