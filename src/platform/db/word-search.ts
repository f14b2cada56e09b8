import { createHash } from 'node:crypto';
import { Raw, type FindOptionsWhere } from 'typeorm';
import { containing } from '../input.ts';
import type { Db } from './db.ts';

/** With more matches, a page fills quickly without the index, and their ids would cost more than they save. */
const MOST_IDS = 2000;

/** PostgreSQL fails on about 30 negations in a row. Spaces and some signs between them do not end the row. */
const ROW_OF_DASHES = /(?:-[^\p{L}\p{N}"-]*){16,}/gu;

const FIND = `
  SELECT query::text, tenantry_matching_ids($1::regclass, $2, query, ${MOST_IDS}) AS ids
  FROM websearch_to_tsquery($3::regconfig, $4) AS query`;

interface Options<Entity> {
  /** The property of a `tsvector` column that has a GIN index. */
  column: keyof Entity & string;
  /** The text search configuration that the column is made with, such as `english`. */
  language: string;
}

/**
 * A filter for the rows of a tenant table that have the words of a search, or for all if it is blank.
 * The ids that it finds past row-level security only narrow your query, which obeys every policy.
 */
export async function searchWords<Entity extends { id: string }>(
  db: Db,
  entity: new () => Entity,
  search: string | null | undefined,
  { column, language }: Options<Entity>,
): Promise<FindOptionsWhere<Entity>> {
  const filter = (sql: (path: string) => string, values = {}) =>
    ({ [column]: Raw(sql, values) }) as FindOptionsWhere<Entity>;
  // Not an empty filter, which TypeORM would leave out of a list of filters.
  if (!search || !containing(search)) return filter(() => 'true');

  const metadata = db.dataSource.getMetadata(entity);
  const [found] = await db.rows<{ query: string; ids: string[] | null }>(FIND, [
    metadata.tablePath.replace(/[^.]+/g, '"$&"'),
    metadata.findColumnWithPropertyPath(column)?.databaseName ?? column,
    language,
    search.trim().replace(ROW_OF_DASHES, ' '),
  ]);
  // A query has one set of parameter names, and may have several searches.
  const name = `words_${createHash('sha256').update(JSON.stringify(found)).digest('hex')}`;
  const idColumn = metadata.findColumnWithPropertyPath('id');
  const idType = db.dataSource.driver.normalizeType(idColumn ?? { type: 'uuid' });
  // The planner takes every tenant for an average one, and would read a huge one whole.
  // It cannot see into these subqueries, so it expects one id and looks each up.
  const ids = `SELECT unnest((SELECT CAST(:${name}_ids AS ${idType}[]))) LIMIT (SELECT ${MOST_IDS})`;
  return filter(
    (path) => {
      const matches = `${path} @@ CAST(:${name} AS tsquery)`;
      return found?.ids
        ? `(${path.slice(0, -column.length)}id IN (${ids}) AND ${matches})`
        : matches;
    },
    { [name]: found?.query, [`${name}_ids`]: found?.ids },
  );
}
