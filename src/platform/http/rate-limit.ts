import ipaddr from 'ipaddr.js';
import {
  RateLimiterMemory,
  RateLimiterPostgres,
  RateLimiterRes,
  type RateLimiterAbstract,
} from 'rate-limiter-flexible';
import type { Context } from '../context.ts';
import type { Statement } from '../db/db.ts';
import { AppError } from '../errors.ts';
import { MINUTE } from '../runtime/seconds.ts';
import { hashSecret } from '../secrets/secrets.ts';

interface Allowance {
  /** Completes "Too many …", and keeps this limit's counters apart from others'. */
  of: string;
  points: number;
  seconds: number;
}

/** Within a transaction a count rolls back with it. To count for good, pass `outsideTransaction(platform)`. */
type Store = Pick<Context, 'platform' | 'acrossTenants'>;

export const outsideTransaction = (platform: Context['platform']): Store => ({
  platform,
  acrossTenants: platform.database.acrossTenants,
});

/** @deprecated Use `outsideTransaction`. */
export const outside = outsideTransaction;

/** A limit that all instances share through PostgreSQL, for where guessing or mail is at stake. */
export class SharedLimit {
  constructor(private readonly allowance: Allowance) {}

  /** Counts one use, and throws RATE_LIMITED if that is one too many. */
  async charge(store: Store, key: string): Promise<void> {
    if (!store.platform.config.RATE_LIMIT) return;
    await consume(this.#limiter(store), this.allowance, hashSecret(key));
  }

  /** Takes a charge back. For limits on failures: charge before the attempt, or a burst would pass. */
  async refund(store: Store, key: string): Promise<void> {
    if (!store.platform.config.RATE_LIMIT) return;
    // The library's `reward` would begin the next period below zero.
    await store.acrossTenants
      .rows('UPDATE rate_limits SET points = points - 1 WHERE key = $1 AND points > 0', [
        this.#limiter(store).getKey(hashSecret(key)),
      ])
      // One count too many does less harm than refusing an attempt that was right.
      .catch((err: unknown) => store.platform.logger.warn({ err }, 'could not refund a charge'));
  }

  /** For attempts that a lock lets through one at a time: this before each, and `penalize` if it fails. */
  async assertOpen(store: Store, key: string): Promise<void> {
    if (!store.platform.config.RATE_LIMIT) return;
    const used = await this.#limiter(store).get(hashSecret(key));
    if (used?.remainingPoints === 0) throw tooMany(this.allowance, used);
  }

  async penalize(store: Store, key: string): Promise<void> {
    if (store.platform.config.RATE_LIMIT) await this.#limiter(store).penalty(hashSecret(key));
  }

  #limiter({ acrossTenants }: Store): RateLimiterPostgres {
    return new RateLimiterPostgres({
      // The caller's own connection, so a request never waits for a second one.
      storeClient: { query: ({ text, values }: Statement) => acrossTenants.send({ text, values }) },
      storeType: 'client',
      tableName: 'rate_limits',
      tableCreated: true,
      clearExpiredByTimeout: false,
      keyPrefix: this.allowance.of,
      points: this.allowance.points,
      duration: this.allowance.seconds,
    });
  }
}

type Identified = { id: string } | undefined;

/** Whom a limit counts: the actor, or without a token the network. */
export const callerOf = (actor: Identified, ip: string | undefined) =>
  actor ? actor.id : `network ${networkOf(ip)}`;

/** A limit that each instance keeps by itself, at no cost to the database. */
export function localLimit(isOn: boolean, allowance: Allowance): (key: string) => Promise<void> {
  const limiter = new RateLimiterMemory({ points: allowance.points, duration: allowance.seconds });
  return (key) => (isOn ? consume(limiter, allowance, key) : Promise.resolve());
}

/** Such a limit on each caller's requests. */
export function callerLimit(isOn: boolean, { of = 'requests', points = 3_000 } = {}) {
  const charge = localLimit(true, { of, points, seconds: MINUTE });
  return async (actor: Identified, ip: string | undefined) => {
    if (isOn) await charge(callerOf(actor, ip));
  };
}

/** One subscriber has a whole IPv6 /64 to choose addresses from. */
export function networkOf(ip: string | undefined): string {
  if (!ip || !ipaddr.isValid(ip)) return 'unknown';
  const address = ipaddr.process(ip);
  return address.kind() === 'ipv4'
    ? address.toString()
    : address.toByteArray().slice(0, 8).join('.');
}

async function consume(limiter: RateLimiterAbstract, allowance: Allowance, key: string) {
  await limiter.consume(key).catch((refusal: unknown) => {
    throw refusal instanceof RateLimiterRes ? tooMany(allowance, refusal) : refusal;
  });
}

function tooMany({ of }: Allowance, { msBeforeNext }: RateLimiterRes): AppError {
  const retryAfter = Math.max(1, Math.ceil(msBeforeNext / 1000));
  const wait = retryAfter > 90 ? `${Math.ceil(retryAfter / MINUTE)} minutes` : `${retryAfter} s`;
  return new AppError('RATE_LIMITED', `Too many ${of}. Try again in ${wait}.`, { retryAfter });
}
