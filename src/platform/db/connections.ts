import type pg from 'pg';
import { KeyedSemaphore } from '../runtime/keyed-semaphore.ts';
import { databaseDown, Lease } from './lease.ts';
import { shareIsFull } from './pool-share.ts';

export const CONNECTION_WAIT_MS = 10_000;

/** Lends out the pool's connections, and at most half of them to any one caller or tenant. */
export class Connections {
  readonly totals = { statements: 0, roundTrips: 0 };
  /** Is shown each lease before its first statement. */
  onLease: ((lease: Lease) => void) | undefined;
  readonly #shares: KeyedSemaphore;
  /** Or a client that keeps its organization's share full could not be suspended by an operator. */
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
