import pg from 'pg';
import { unavailable } from '../errors.ts';
import { KeyedSemaphore } from '../keyed-semaphore.ts';
import type { Send, Statement } from './db.ts';

export const CONNECTION_WAIT_MS = 10_000;

export interface Lease {
  /** Statements are pipelined: those sent in the same tick share one round trip, in order. */
  send: Send;
  release(): void;
}

/** Lends out the pool's connections, and at most half of them to any one tenant. */
export class Connections {
  readonly totals = { statements: 0, roundTrips: 0 };
  readonly #shares: KeyedSemaphore;
  readonly #statementNames = new Map<string, string>();

  constructor(
    readonly pool: pg.Pool,
    private readonly mayPrepare: boolean,
  ) {
    this.#shares = new KeyedSemaphore(
      Math.ceil(pool.options.max / 2),
      CONNECTION_WAIT_MS,
      unavailable('Too many of your requests are running at once. Try again.'),
    );
  }

  /** `answerWithinMs` is for a server that has gone silent, and so enforces no time-out itself. */
  async lease(answerWithinMs: number, tenant?: string): Promise<Lease> {
    const releaseShare = tenant === undefined ? undefined : await this.#shares.acquire(tenant);
    const client = await this.pool.connect().catch((error: unknown) => {
      releaseShare?.();
      throw databaseDown(error);
    });

    let isBroken = false;
    let inFlight = 0;
    const markBroken = () => (isBroken = true);
    client.on('error', markBroken);
    return {
      send: async (statement) => {
        this.totals.statements += 1;
        if (inFlight++ === 0) this.totals.roundTrips += 1;
        writeOncePerTick(client);
        try {
          return await client.query(
            Object.assign(this.#toQuery(statement), { query_timeout: answerWithinMs }),
          );
        } catch (error) {
          if (!isConnectionFailure(error)) throw error;
          markBroken();
          throw databaseDown(error);
        } finally {
          inFlight -= 1;
        }
      },
      release: () => {
        client.off('error', markBroken);
        client.release(isBroken);
        releaseShare?.();
      },
    };
  }

  #toQuery({ text, values, isFixed }: Statement): pg.QueryConfig {
    if (!isFixed || !this.mayPrepare) return { text, values };
    const name = this.#statementNames.get(text) ?? `s${this.#statementNames.size}`;
    this.#statementNames.set(text, name);
    return { name, text, values };
  }
}

function writeOncePerTick({ connection: { stream } }: pg.PoolClient): void {
  if (stream.writableCorked) return;
  stream.cork();
  process.nextTick(() => stream.uncork());
}

/** No answer at all, or SQLSTATE class 08 (connection exception) or 57P (server going down). */
const isConnectionFailure = (error: unknown) =>
  !(error instanceof pg.DatabaseError) || /^(08|57P)/.test(error.code ?? '');

const databaseDown = (cause: unknown) =>
  unavailable('The database is not available. Try again shortly.', cause);
