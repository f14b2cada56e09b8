import type Stripe from 'stripe';
import { HOUR } from '../../platform/index.ts';

// Each update of the quantity puts two items on the next invoice, which holds 250. So updates are
// rationed, and one that had to wait is dated back until it pays for the seats that were used.

/** So many updates may follow each other at once, and as many again on the period's last day. */
const BURST = 10;
/** So many more become free, evenly over the period. With a last pair and a cancellation, that is 73. */
const PER_PERIOD = 50;
/** A little over a day, so that the daily job always runs within it. */
const LAST_DAY = 25 * HOUR;

/** One billing period of one subscription item. Times are in epoch seconds. */
export interface Ledger {
  itemId: string;
  priceId: string;
  startsAt: number;
  endsAt: number;
  /** What Stripe bills, and since when. */
  quantity: number;
  since: number;
  /** What was in use at the last count. */
  seats: number;
  countedAt: number;
  /** Seats times seconds that were used from `since` on and not billed. Below zero, the reverse. */
  owed: number;
  /** When the whole burst is free again. */
  restedAt: number;
}

export interface Update {
  quantity: number;
  from: number;
}

type Item = Stripe.SubscriptionItem & { quantity: number };

/** Brings the ledger up to the present, from what Stripe bills and the seats that are in use. */
export function count(last: Ledger | null, item: Item, seats: number, clock: number): Ledger {
  const { id: itemId, quantity, current_period_start: startsAt, current_period_end: endsAt } = item;
  const now = Math.max(startsAt, Math.min(clock, endsAt));
  const present = { itemId, priceId: item.price.id, startsAt, endsAt, quantity, seats };
  const fresh = { ...present, since: now, countedAt: now, owed: 0, restedAt: now };
  if (!last) return fresh;

  const isNewPeriod = last.startsAt !== startsAt;
  // An update whose answer was lost, or someone else's. Nothing may be dated back to before it.
  if (last.quantity !== quantity || last.itemId !== itemId || last.priceId !== item.price.id) {
    // The wait has an end, or many changes of price would stop all billing of seats.
    const rested = restAfterUpdate(isNewPeriod ? fresh : last, now);
    return { ...fresh, restedAt: Math.min(rested, now + 2 * BURST * paceOf(fresh)) };
  }
  const unbilled = last.seats - quantity;
  if (isNewPeriod) return { ...fresh, since: startsAt, owed: unbilled * (now - startsAt) };
  // The clock of another instance may be ahead.
  const countedAt = Math.max(now, last.countedAt);
  const owed = last.owed + unbilled * (countedAt - last.countedAt);
  return { ...last, ...present, countedAt, owed };
}

export const isLastDay = ({ endsAt, countedAt }: Ledger) => endsAt - countedAt <= LAST_DAY;

export function mayUpdate(ledger: Ledger): boolean {
  const burst = isLastDay(ledger) ? 2 * BURST : BURST;
  return ledger.restedAt - ledger.countedAt <= (burst - 1) * paceOf(ledger);
}

/** The updates after which the quantity is right, and nothing is owed. There are two at most. */
export function updatesFor({ quantity, since, seats, countedAt: now, owed }: Ledger): Update[] {
  const paying = (next: number) => ({
    quantity: next,
    from: now - Math.round(owed / (next - quantity)),
  });
  const direct = paying(seats);
  if (seats !== quantity && direct.from >= since && direct.from <= now) return [direct];

  // Seats came and went meanwhile. Their average is billed first, unless it is next to nothing.
  const average = quantity + Math.sign(owed) * Math.ceil(Math.abs(owed) / (now - since));
  const first = Math.abs(owed) >= HOUR ? [paying(average)] : [];
  const isRight = seats === (first[0]?.quantity ?? quantity);
  return isRight ? first : [...first, { quantity: seats, from: now }];
}

export function afterUpdate(ledger: Ledger, { quantity }: Update): Ledger {
  const now = ledger.countedAt;
  return { ...ledger, quantity, since: now, owed: 0, restedAt: restAfterUpdate(ledger, now) };
}

const paceOf = ({ startsAt, endsAt }: Ledger) => Math.ceil((endsAt - startsAt) / PER_PERIOD);

const restAfterUpdate = (ledger: Ledger, now: number) =>
  Math.max(ledger.restedAt, now) + paceOf(ledger);
