import type pg from 'pg';
import { databaseDown, Lease } from './lease.ts';
import type { SchemaWatch } from './prepared/schema-watch.ts';
import { Shares } from './shares.ts';

export const CONNECTION_WAIT_MS = 10_000;

/** Lends out the pool's connections, and at most half of them to any one caller or tenant. */
export class Connections {
  readonly totals = { statements: 0, roundTrips: 0 };
  /** Is shown each lease before its first statement. */
  onLease: ((lease: Lease) => void) | undefined;
  readonly shares: Shares;

  constructor(
    readonly pool: pg.Pool,
    private readonly session: SchemaWatch | undefined,
  ) {
    this.shares = new Shares(pool.options.max);
  }

  async lease(
    answerWithinMs: number,
    shares: readonly string[],
    waitMs = CONNECTION_WAIT_MS,
  ): Promise<Lease> {
    const onRelease = await this.shares.acquire(shares, waitMs);
    try {
      const { session, totals } = this;
      const lease = new Lease(await this.pool.connect(), {
        session,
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
