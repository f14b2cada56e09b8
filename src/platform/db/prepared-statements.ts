import pg from 'pg';

/** Each connection keeps what it has prepared, so SQL that is built anew each time needs an end. */
const MOST_PREPARED = 1_000;
const CACHED_PLAN_IS_OUTDATED = '0A000';

const names = new Map<string, string>();
let namesGiven = 0;

/** Once prepared, `SELECT *` would fail as soon as a migration adds a column. */
export const namesItsColumns = (text: string) =>
  !/(SELECT|RETURNING|DISTINCT|[.,)])\s*\*/i.test(text);

/** The name to prepare a text under, or nothing if there is no more room. */
export function nameOf(text: string): string | undefined {
  if (!names.has(text) && namesGiven < MOST_PREPARED) names.set(text, `s${namesGiven++}`);
  return names.get(text);
}

/** After a column has changed its type, a new name has every connection prepare the text anew. */
export function forgetIfOutdated(text: string, error: Error): void {
  if (error instanceof pg.DatabaseError && error.code === CACHED_PLAN_IS_OUTDATED)
    names.delete(text);
}
