import pg from 'pg';
import { unavailable } from '../errors.ts';
import type { Statement } from './db.ts';
import { isReadOnlyError } from './failover.ts';

interface Terms {
  hasSession: boolean;
  /** For a server that has gone silent, and so enforces no time-out itself. 0 means none. */
  answerWithinMs: number;
  totals: { statements: number; roundTrips: number };
  onRelease?: () => void;
}

// pg exports this, but its types do not say so.
const { prepareValue } = (
  pg as typeof pg & { utils: { prepareValue: (value: unknown) => unknown } }
).utils;

const ASKS_FOR_READ_ONLY = /^\s*(BEGIN|(START|SET) TRANSACTION)\b[^;]*READ ONLY/i;

const statementNames = new Map<string, string>();

/** One of the pool's connections, until it is released. */
export class Lease {
  #inFlight = 0;
  #isBroken = false;
  #askedForReadOnly = false;
  /** The refusal of a write that we meant to allow, so the server as a whole is read-only. */
  #refusedWrite: Error | undefined;
  #watchdog: NodeJS.Timeout | undefined;
  readonly #markBroken = () => (this.#isBroken = true);

  constructor(
    private readonly client: pg.PoolClient,
    private readonly terms: Terms,
  ) {
    client.on('error', this.#markBroken);
  }

  /** Statements are pipelined: those of one turn of the event loop share a round trip, in order. */
  send({ text, values, isFixed }: Statement): Promise<pg.QueryResult> {
    return new Promise((resolve, reject) => {
      // Ahead of pg, or a value that cannot be sent would look like a lost connection.
      const sendable = (values ?? []).map((value) => prepareValue(value));
      this.#askedForReadOnly ||= ASKS_FOR_READ_ONLY.test(text);
      this.#depart();
      const query = new pg.Query(text, sendable, (error, result) => {
        this.#arrive();
        if (error) reject(this.#explain(error));
        else resolve(result);
      });
      if (isFixed && this.terms.hasSession) Object.assign(query, { name: nameOf(text) });
      this.client.query(query);
    });
  }

  release(): void {
    this.client.off('error', this.#markBroken);
    this.client.release(this.#refusedWrite ?? this.#isBroken);
    this.terms.onRelease?.();
  }

  /** Releases behind a ROLLBACK, which can then travel with the next holder's first statements. */
  async discard(): Promise<void> {
    // If it fails, the connection is gone and the server has rolled back by itself.
    const rolledBack = this.send({ text: 'ROLLBACK' }).catch(() => undefined);
    // A pooler would take the server away in the middle of what follows.
    if (!this.terms.hasSession || this.#inFlight > 1) await rolledBack;
    this.release();
  }

  #depart(): void {
    const { totals, answerWithinMs } = this.terms;
    const { stream } = this.client.connection;
    totals.statements += 1;
    if (this.#inFlight++ === 0) {
      totals.roundTrips += 1;
      if (answerWithinMs > 0) this.#watchdog = setTimeout(() => stream.destroy(), answerWithinMs);
    }
    if (!stream.writableCorked) {
      stream.cork();
      setImmediate(() => stream.uncork());
    }
  }

  #arrive(): void {
    if (--this.#inFlight === 0) clearTimeout(this.#watchdog);
    else this.#watchdog?.refresh();
  }

  #explain(error: Error): Error {
    if (isReadOnlyError(error) && !this.#askedForReadOnly) this.#refusedWrite = error;
    if (this.#refusedWrite) return databaseDown(this.#refusedWrite);
    // SQLSTATE class 08 is a connection exception, and 57P a server going down.
    if (error instanceof pg.DatabaseError && !/^(08|57P)/.test(error.code ?? '')) return error;
    this.#markBroken();
    return databaseDown(error);
  }
}

function nameOf(text: string): string {
  const name = statementNames.get(text) ?? `s${statementNames.size}`;
  statementNames.set(text, name);
  return name;
}

export const databaseDown = (cause: unknown) =>
  unavailable('The database is not available. Try again shortly.', cause);
