import type pg from 'pg';
import { unavailable } from '../errors.ts';
import { KeyedSemaphore } from '../runtime/keyed-semaphore.ts';
import { databaseDown, Lease } from './lease.ts';
import { Reserve } from './reserve.ts';

export const CONNECTION_WAIT_MS = 10_000;

const shareIsFull = () => unavailable('Too many of your requests are running at once. Try again.');

/** Lends out the pool's connections, and at most half of them to any one caller or tenant. */
export class Connections {
  readonly totals = { statements: 0, roundTrips: 0 };
  /** Is shown each lease before its first statement. */
  onLease: ((lease: Lease) => void) | undefined;
  readonly #shares: KeyedSemaphore;
  readonly #reserve: Reserve;
  /** Or whoever keeps an organization's share full could fend off every change from outside. */
  readonly #spare = new KeyedSemaphore(1, CONNECTION_WAIT_MS, shareIsFull());

  constructor(
    readonly pool: pg.Pool,
    /** False behind a pooler, where consecutive transactions may run on different servers. */
    private readonly hasSession: boolean,
  ) {
    const { max } = pool.options;
    this.#shares = new KeyedSemaphore(Math.ceil(max / 2), CONNECTION_WAIT_MS, shareIsFull());
    this.#reserve = new Reserve(max - Math.ceil(max / 5), shareIsFull());
  }

  /** For a connection that is lent out already. One such may go beyond a full share. */
  tryShares(shares: readonly string[]): (() => void) | undefined {
    // In a smaller pool, the spare would be the last connection.
    const hasSpare = this.pool.options.max > 3;
    return (
      this.#shares.tryAcquire(shares) ?? (hasSpare ? this.#spare.tryAcquire(shares) : undefined)
    );
  }

  async lease(
    answerWithinMs: number,
    shares: readonly string[],
    waitMs = CONNECTION_WAIT_MS,
  ): Promise<Lease> {
    const releases = [await this.#shares.acquireWithin(waitMs, shares)];
    const onRelease = () => {
      for (const release of releases.splice(0)) release();
    };
    try {
      releases.push(await this.#reserve.enter(shares, waitMs));
      return await this.#connect(answerWithinMs, onRelease);
    } catch (error) {
      onRelease();
      throw error;
    }
  }

  async #connect(answerWithinMs: number, onRelease: () => void): Promise<Lease> {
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
      throw databaseDown(error);
    }
  }
}
