import type pg from 'pg';
import { unavailable } from '../errors.ts';
import { KeyedSemaphore } from '../runtime/keyed-semaphore.ts';
import { databaseDown, Lease } from './lease.ts';

export const CONNECTION_WAIT_MS = 10_000;

const shareIsFull = () => unavailable('Too many of your requests are running at once. Try again.');

/** Lends out the pool's connections, and at most half of them to any one caller or tenant. */
export class Connections {
  readonly totals = { statements: 0, roundTrips: 0 };
  /** Is shown each lease before its first statement. */
  onLease: ((lease: Lease) => void) | undefined;
  readonly #shares: KeyedSemaphore;
  /** Or whoever keeps an organization's share full could fend off every change from outside. */
  readonly #spare = new KeyedSemaphore(1, CONNECTION_WAIT_MS, shareIsFull());

  constructor(
    readonly pool: pg.Pool,
    /** False behind a pooler, where consecutive transactions may run on different servers. */
    private readonly hasSession: boolean,
  ) {
    this.#shares = new KeyedSemaphore(
      Math.ceil(pool.options.max / 2),
      CONNECTION_WAIT_MS,
      shareIsFull(),
    );
  }

  /** For a connection that is lent out already. One such may go beyond a full share. */
  tryShares(shares: readonly string[]): (() => void) | undefined {
    return this.#shares.tryAcquire(shares) ?? this.#spare.tryAcquire(shares);
  }

  async lease(
    answerWithinMs: number,
    shares: readonly string[],
    waitMs = CONNECTION_WAIT_MS,
  ): Promise<Lease> {
    const onRelease = await this.#shares.acquireWithin(waitMs, shares);
    try {
      const { hasSession, totals } = this;
      const lease = new Lease(await this.pool.connect(), {
        hasSession,
        totals,
        answerWithinMs,
        onRelease,
      });
      this.onLease?.(lease);
      return lease;
    } catch (error) {
      onRelease();
      throw databaseDown(error);
    }
  }
}
