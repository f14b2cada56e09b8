import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { averagePlanSuits, SKEWED_COLUMNS, type SkewedColumn } from './skew.ts';

// A prepared statement keeps the types that it was prepared with. So it is used only while the
// schema is known to be the same, and a migration waits until no instance takes that for granted.

/** How long one look at the schema counts. */
const TERM_MS = 500;

/** Whoever migrates holds this advisory lock. */
export const MIGRATION_LOCK = `hashtextextended('migrations', 0)`;

/** PostgreSQL's own objects have lower ids. */
const OURS = 'oid >= 16384';

const LOOK = `
  SELECT NOT pg_try_advisory_xact_lock_shared(${MIGRATION_LOCK}) AS "isMigrating",
    concat(
      (SELECT sum(hashtext(concat_ws(' ', attrelid, attname, atttypid, atttypmod, attcollation)))
       FROM pg_attribute WHERE attrelid = ANY (array_agg(tables.oid)) AND attnum > 0), ' ',
      (SELECT sum(xmin::text::bigint) FROM pg_proc WHERE ${OURS})
    ) AS version,
    sum(reltuples::numeric + pg_stat_get_analyze_count(oid) + pg_stat_get_autoanalyze_count(oid)) AS statistics
  FROM pg_class tables
  WHERE ${OURS} AND relkind NOT IN ('i', 'I', 't', 'S') AND relpersistence <> 't'`;

// A plan that is kept would also keep such a function's first result, for every tenant.
const SURVEY = `
  SELECT (SELECT coalesce(json_agg(skewed), '[]') FROM (${SKEWED_COLUMNS}) skewed) AS skewed,
    ARRAY(
      SELECT proname::text FROM pg_proc WHERE ${OURS} AND provolatile = 'i'
        AND CASE WHEN prokind = 'f' THEN pg_get_functiondef(oid) END
          ~* '\\m(current_(setting|organization_id|date|timestamp)\\M|now\\()'
    ) AS "notImmutable"`;

interface Look {
  isMigrating: boolean;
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
    const isStale = this.#isSurveyDue;
    Promise.all([
      client.query<Look>(LOOK),
      isStale ? client.query<Survey>(SURVEY) : undefined,
    ]).then(
      ([{ rows }, survey]) => {
        if (this.#looking === looking && rows[0]) this.#note(start, rows[0], survey?.rows[0]);
      },
      // The statements behind it fail for the same reason, and report it.
      () => undefined,
    );
  }

  #isSurveyDue = true;

  #note(start: number, look: Look, survey: Survey | undefined): void {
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
    this.#knownUntil = isSame && !look.isMigrating ? start + TERM_MS : 0;
  }
}

const OTHER_INSTANCES = `
  SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()
    AND application_name = current_setting('application_name')`;

/** For the holder of the migration lock: returns once no prepared statement can be on its way. */
export async function outwaitPreparedStatements(
  query: (sql: string, values?: unknown[]) => Promise<unknown[]>,
): Promise<void> {
  if ((await query(OTHER_INSTANCES)).length === 0) return;
  await sleep(TERM_MS);
  const [{ now }] = (await query('SELECT clock_timestamp()::text AS now')) as [{ now: string }];
  // One may still be queued behind a statement that waits for a lock.
  const busy = `${OTHER_INSTANCES} AND state = 'active' AND xact_start < $1`;
  while ((await query(busy, [now])).length > 0) await sleep(20);
}
