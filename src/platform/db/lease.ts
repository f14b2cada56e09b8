import pg from 'pg';
import { unavailable } from '../errors.ts';
import type { Statement } from './db.ts';
import { isReadOnlyError } from './failover.ts';
import { PreparedStatements } from './prepared/prepared-statements.ts';
import type { SchemaWatch } from './prepared/schema-watch.ts';
import { traitsOf } from './sql-traits.ts';

interface Terms {
  /** Missing behind a pooler, where consecutive transactions may run on different servers. */
  session?: SchemaWatch;
  /** For a server that has gone silent, and so enforces no time-out itself. 0 means none. */
  answerWithinMs: number;
  totals: { statements: number; roundTrips: number };
  onRelease?: () => void;
}

// pg exports this, but its types do not say so.
const { prepareValue } = (
  pg as typeof pg & { utils: { prepareValue: (value: unknown) => unknown } }
).utils;

/** Bulk work needs a plan for its size, and takes far longer than making one. */
const BULK_CHARACTERS = 16_000;

/** One of the pool's connections, until it is released. */
export class Lease {
  #inFlight = 0;
  #isBroken = false;
  #askedForReadOnly = false;
  #hasOutdatedPrepared = false;
  /** The refusal of a write that we meant to allow, so the server as a whole is read-only. */
  #refusedWrite: Error | undefined;
  #watchdog: NodeJS.Timeout | undefined;
  readonly #markBroken = () => (this.#isBroken = true);

  constructor(
    private readonly client: pg.PoolClient,
    private readonly terms: Terms,
  ) {
    client.on('error', this.#markBroken);
    terms.session?.renew(client);
  }

  /** Statements are pipelined: those of one turn of the event loop share a round trip, in order. */
  send({ text, values = [] }: Statement, asTenant = false): Promise<pg.QueryResult> {
    return new Promise((resolve, reject) => {
      // Ahead of pg, or a value that cannot be sent would look like a lost connection.
      const sendable = values.map((value) => prepareValue(value));
      const { asksForReadOnly, outdatesPrepared } = traitsOf(text);
      this.#askedForReadOnly ||= asksForReadOnly;
      this.#hasOutdatedPrepared ||= outdatesPrepared;
      const version = this.#versionFor(text, values, sendable);
      const answer = (error: Error | undefined, result: pg.QueryResult) => {
        this.#arrive();
        if (error) reject(this.#explain(error));
        else resolve(result);
      };
      this.#depart();
      this.client.query(
        version === undefined
          ? new pg.Query(text, sendable, answer)
          : PreparedStatements.of(this.client).query(version, text, sendable, answer, asTenant),
      );
    });
  }

  release(): void {
    if (this.#hasOutdatedPrepared) {
      PreparedStatements.of(this.client).clear();
      this.terms.session?.doubt();
    }
    this.client.off('error', this.#markBroken);
    this.client.release(this.#refusedWrite ?? this.#isBroken);
    this.terms.onRelease?.();
  }

  /** Releases behind a ROLLBACK, which can then travel with the next holder's first statements. */
  async discard(): Promise<void> {
    // If it fails, the connection is gone and the server has rolled back by itself.
    const rolledBack = this.send({ text: 'ROLLBACK' }).catch(() => undefined);
    // A pooler would take the server away in the middle of what follows.
    if (!this.terms.session || this.#inFlight > 1) await rolledBack;
    this.release();
  }

  /** The version of the schema to prepare for, or nothing to have the statement planned this once. */
  #versionFor(text: string, values: unknown[], sendable: unknown[]): string | undefined {
    if (values.length === 0 || this.#hasOutdatedPrepared || traitsOf(text).hasTimeLiteral) return;
    let size = text.length;
    for (const value of sendable) size += (value as string | Buffer | null)?.length ?? 0;
    return size > BULK_CHARACTERS ? undefined : this.terms.session?.versionFor(text, values);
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
    if (error instanceof pg.DatabaseError && error.routine === 'RevalidateCachedQuery') {
      this.#hasOutdatedPrepared = true;
      return unavailable('A table has just been changed. Try again.', error);
    }
    // SQLSTATE class 08 is a connection exception, and 57P a server going down.
    if (error instanceof pg.DatabaseError && !/^(08|57P)/.test(error.code ?? '')) return error;
    this.#markBroken();
    return databaseDown(error);
  }
}

export const databaseDown = (cause: unknown) =>
  unavailable('The database is not available. Try again shortly.', cause);
