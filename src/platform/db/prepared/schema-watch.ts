import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { averagePlanSuits, SKEWED_COLUMNS, type SkewedColumn } from './skew.ts';
import { WRONGLY_IMMUTABLE } from './wrongly-immutable.ts';

// A prepared statement keeps the types that it was prepared with. So it is used only while the
// schema is known to be the same, and a migration waits until no instance takes that for granted.

/** How long one look at the schema counts. */
const TERM_MS = 500;

/** Whoever migrates holds this advisory lock. */
export const MIGRATION_LOCK = `hashtextextended('migrations', 0)`;

/** PostgreSQL's own objects have lower ids. */
const OURS = 'oid >= 16384';

// Ahead of the look, and not part of it: a migration could end after the look has taken its snapshot.
const IS_MIGRATING = `SELECT WHERE NOT pg_try_advisory_xact_lock_shared(${MIGRATION_LOCK})`;

/** A row's `xmin` is the transaction that wrote it, so even a change that was undone again shows. */
const WRITERS = 'sum(xmin::text::bigint)';

// ANALYZE is counted just before its findings can be read, so they are also read once a minute.
const LOOK = `
  SELECT
    concat_ws(' ', ${WRITERS},
      (SELECT ${WRITERS} FROM pg_attribute WHERE attrelid = ANY (array_agg(tables.oid)) AND attnum > 0),
      (SELECT ${WRITERS} FROM pg_proc WHERE ${OURS}),
      (SELECT ${WRITERS} FROM pg_type WHERE ${OURS} AND typtype NOT IN ('b', 'c')),
      (SELECT ${WRITERS} FROM pg_enum)
    ) AS version,
    concat_ws(' ', date_trunc('minute', now()),
      sum(reltuples::numeric + pg_stat_get_analyze_count(oid) + pg_stat_get_autoanalyze_count(oid))
    ) AS statistics
  FROM pg_class tables
  WHERE ${OURS} AND relkind NOT IN ('i', 'I', 't', 'S') AND relpersistence <> 't'`;

const SURVEY = `
  SELECT (SELECT coalesce(json_agg(skewed), '[]') FROM (${SKEWED_COLUMNS}) skewed) AS skewed,
    ARRAY(${WRONGLY_IMMUTABLE}) AS "notImmutable"`;

interface Look {
  version: string;
  statistics: string;
}

interface Survey {
  skewed: SkewedColumn[];
  notImmutable: string[];
}

/** Knows, for one pool, which statements may be prepared at this moment. */
export class SchemaWatch {
  #surveyed: Look | undefined;
  #suits: ReturnType<typeof averagePlanSuits> | undefined;
  #knownUntil = 0;
  #looking: object | undefined;
  #nextLook = 0;
  #isSurveyDue = true;

  constructor(private readonly warn: (message: string) => void) {}

  /** The version of the schema to prepare this statement for, or nothing if it must not be prepared. */
  versionFor(text: string, values: readonly unknown[]): string | undefined {
    const mayPrepare = performance.now() < this.#knownUntil && this.#suits?.(text, values);
    return mayPrepare ? this.#surveyed?.version : undefined;
  }

  /** Nothing counts as known until the next look, not even by a look that is on its way. */
  doubt(): void {
    this.#knownUntil = this.#nextLook = 0;
    this.#looking = undefined;
  }

  /** Looks again if half the term is over, ahead of the statements of whoever has just taken `client`. */
  renew(client: pg.PoolClient): void {
    const start = performance.now();
    if (start < this.#nextLook) return;
    this.#nextLook = start + TERM_MS / 2;
    const looking = (this.#looking = {});
    Promise.all([
      client.query(IS_MIGRATING),
      client.query<Look>(LOOK),
      this.#isSurveyDue ? client.query<Survey>(SURVEY) : undefined,
    ]).then(
      ([migrating, { rows }, survey]) => {
        if (this.#looking !== looking || !rows[0]) return;
        const isSame = this.#note(rows[0], survey?.rows[0]);
        this.#knownUntil = isSame && migrating.rowCount === 0 ? start + TERM_MS : 0;
      },
      // The statements behind it fail for the same reason, and report it.
      () => undefined,
    );
  }

  /** Tells whether the schema is still the one that was surveyed. */
  #note(look: Look, survey: Survey | undefined): boolean {
    if (survey) {
      const isNew = look.version !== this.#surveyed?.version;
      for (const name of isNew ? survey.notImmutable : []) {
        this.warn(`No statement is prepared, because ${name}() is not IMMUTABLE. Mark it STABLE.`);
      }
      this.#surveyed = look;
      this.#suits = survey.notImmutable.length > 0 ? undefined : averagePlanSuits(survey.skewed);
    }
    const isSame = look.version === this.#surveyed?.version;
    this.#isSurveyDue = !isSame || look.statistics !== this.#surveyed?.statistics;
    if (this.#isSurveyDue) this.#nextLook = 0;
    return isSame;
  }
}

/** By any name, since the URL can give each instance its own. */
const OTHER_INSTANCES = `
  SELECT pid FROM pg_stat_activity
  WHERE datname = current_database() AND pid <> pg_backend_pid() AND application_name <> ''`;

/** Whoever waits for us, as a second migrator does, would never finish. */
const BUSY_SINCE = `${OTHER_INSTANCES}
  AND state = 'active' AND xact_start < $1 AND pg_backend_pid() <> ALL (pg_blocking_pids(pid))`;

/**
 * For the holder of the migration lock: returns once no prepared statement can be on its way. By
 * default a request's statement times out well within `patienceMs`, and other work may never end.
 */
export async function outwaitPreparedStatements(
  query: (sql: string, values?: unknown[]) => Promise<unknown[]>,
  patienceMs = 15_000,
): Promise<void> {
  if ((await query(OTHER_INSTANCES)).length === 0) return;
  // One that left at the very end of the term needs time to arrive.
  await sleep(TERM_MS * 1.5);
  const [{ now }] = (await query('SELECT clock_timestamp()::text AS now')) as [{ now: string }];
  const deadline = performance.now() + patienceMs;
  // One may still be queued behind a statement that waits for a lock.
  while (performance.now() < deadline && (await query(BUSY_SINCE, [now])).length > 0) {
    await sleep(20);
  }
}
