import type { Migration } from 'typeorm';
import { findGaps, type Gap, type Query } from './gaps.ts';
import { findSharingGaps } from './sharing-gaps.ts';

// A fork that is older than the isolation check must still start. So the gaps that its migrations
// from that time make are noted in `tolerated_gaps`, and get a warning in place of a refusal.

const FIRST_CHECKED = 'IsolationCheck1797834000000';

/** How `new:migration` laid out TypeORM's SQL before it gave each migration a `name`. */
const OLD_GENERATOR = /^ {6}((CREATE|ALTER) TABLE "\w+" |CREATE (UNIQUE )?INDEX "\w+" ON ")/m;

/**
 * The migrations up to the one that brought the check, or up to the fork's last from before that.
 * Once a database has the check, a migration no longer counts as old by its looks.
 */
export async function predatingCheck(query: Query, all: Migration[]): Promise<Set<string>> {
  const goesByLooks = !(await hasCheck(query));
  const last = all.findLastIndex(({ name, instance }) => {
    if (name === FIRST_CHECKED || (instance && 'predatesIsolationCheck' in instance)) return true;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- read as text, and never called
    return goesByLooks && instance?.name === undefined && OLD_GENERATOR.test(String(instance?.up));
  });
  return new Set(all.slice(0, last + 1).map(({ name }) => name));
}

/** Tolerates the gaps that the work makes. The first time, also those that were there before it. */
export async function tolerating(query: Query, work: () => Promise<void>): Promise<void> {
  const before = (await hasCheck(query)) ? problemsOf(await findGaps(query)) : [];
  await work();
  const made = problemsOf(await findGaps(query)).filter((problem) => !before.includes(problem));
  await tolerate(query, made);
}

/**
 * Projects became shareable under the forks that build on them. Their migrations from before that
 * can have any number and any looks, so all count as old that are applied by the end of that run.
 */
export async function tolerateChildrenOfProjects(
  query: Query,
  applied: Migration[],
): Promise<void> {
  if (!applied.some(({ name }) => name === 'ShareableProjects1798200000015')) return;
  const gaps = await findSharingGaps(query);
  // A fork may have renamed the table since, and its primary key keeps the old name.
  const renamed = await query<{ name: string }>(
    `SELECT conrelid::regclass::text AS name FROM pg_constraint WHERE conname = 'projects_pkey'`,
  );
  const names = ['projects', ...renamed.map(({ name }) => name)];
  await tolerate(query, problemsOf(gaps.filter(({ parent }) => names.includes(parent))));
}

const tolerate = (query: Query, problems: string[]) =>
  query('INSERT INTO tolerated_gaps SELECT unnest($1::text[]) ON CONFLICT DO NOTHING', [problems]);

/** Sorts today's gaps. One that has been closed is forgotten, so that it cannot come back. */
export async function judgeGaps(query: Query): Promise<{ refused: Gap[]; tolerated: Gap[] }> {
  const gaps = await findGaps(query);
  const known = problemsOf(await query<Gap>('SELECT gap AS problem FROM tolerated_gaps'));
  const closed = known.filter((problem) => !problemsOf(gaps).includes(problem));
  if (closed.length > 0) await query('DELETE FROM tolerated_gaps WHERE gap = ANY ($1)', [closed]);
  return {
    refused: gaps.filter(({ problem }) => !known.includes(problem)),
    tolerated: gaps.filter(({ problem }) => known.includes(problem)),
  };
}

const problemsOf = (gaps: Gap[]) => gaps.map(({ problem }) => problem);

const hasCheck = async (query: Query) =>
  (await query(`SELECT WHERE to_regclass('tolerated_gaps') IS NOT NULL`)).length > 0;
