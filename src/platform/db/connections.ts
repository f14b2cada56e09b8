import type pg from 'pg';
import { unavailable } from '../errors.ts';
import { KeyedSemaphore } from '../runtime/keyed-semaphore.ts';
import { databaseDown, Lease } from './lease.ts';

export const CONNECTION_WAIT_MS = 10_000;

/** Lends out the pool's connections, and at most half of them to any one caller or tenant. */
export class Connections {
  readonly totals = { statements: 0, roundTrips: 0 };
  /** Is shown each lease before its first statement. */
  onLease: ((lease: Lease) => void) | undefined;
  readonly #shares: KeyedSemaphore;

  constructor(
    readonly pool: pg.Pool,
    /** False behind a pooler, where consecutive transactions may run on different servers. */
    private readonly hasSession: boolean,
  ) {
    this.#shares = new KeyedSemaphore(
      Math.ceil(pool.options.max / 2),
      CONNECTION_WAIT_MS,
      unavailable('Too many of your requests are running at once. Try again.'),
    );
  }

  async lease(answerWithinMs: number, shares: string | string[] = []): Promise<Lease> {
    const onRelease = await this.#shares.acquire(...[shares].flat());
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
