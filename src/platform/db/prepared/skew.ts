import { remembered } from '../../runtime/remembered.ts';

// After five runs, PostgreSQL may keep one plan for a prepared statement, made for the average
// value. That plan can be a hundred times slower for a huge tenant, or for a small one beside it.

/** A column in which some values have far more rows than others, as ANALYZE last found. */
export interface SkewedColumn {
  table: string;
  column: string;
  /** The values that are far above the average. Null if the others are far below it, too. */
  outliers: string[] | null;
}

/** With fewer rows than this for a value, no plan is slow. */
const MANY_ROWS = 1_000;
const FAR = 10;

export const SKEWED_COLUMNS = `
  SELECT tablename AS "table", attname AS "column",
    CASE WHEN average < ${MANY_ROWS} OR uncommon > average / ${FAR} THEN above END AS outliers
  FROM pg_stats
  JOIN pg_class ON relname = tablename AND relnamespace = to_regnamespace(quote_ident(schemaname)),
    LATERAL (SELECT CASE WHEN n_distinct < 0 THEN -n_distinct * reltuples ELSE n_distinct END) AS d (kinds),
    LATERAL (SELECT reltuples * (1 - null_frac) / greatest(kinds, 1)) AS a (average),
    LATERAL (
      SELECT reltuples * (1 - null_frac - sum(share)) / greatest(kinds - count(*), 1) AS uncommon,
        coalesce(array_agg(value) FILTER (
          WHERE share * reltuples >= greatest(${MANY_ROWS}, average * ${FAR})
        ), '{}') AS above
      FROM unnest(most_common_vals::text::text[], most_common_freqs) AS common (value, share)
    ) AS common
  WHERE reltuples >= ${MANY_ROWS} AND schemaname <> 'pg_catalog'
    AND (cardinality(above) > 0 OR (average >= ${MANY_ROWS} AND uncommon <= average / ${FAR}))`;

const COMPARED_WITH_PARAMETER =
  /(\w+)"?\s*(?:=|\bIN\b)\s*(?:ANY\s*)?\(?\s*\$\d|\$\d+(?:::\w+)?\s*=\s*(?:"?\w+"?\.)?"?(\w+)/gi;

/** As TypeORM writes `where: { organization: { id } }`. PostgreSQL carries the value over the join. */
const JOINED_TO_COMPARED_ID = /ON (\S+\."?id"?) ?= ?\S+\."?(\w+)(?=.*\1 = \$\d)/gs;

/** The best plan depends on the term, unless a subquery hides that from PostgreSQL anyway. */
const SEARCHES = /\bI?LIKE\b(?! \(SELECT)|\bSIMILAR TO\b|@@|\s!?~\*?\s/i;

/** Tells whether a plan for the average would suit a statement's values. */
export function averagePlanSuits(skewed: readonly SkewedColumn[]) {
  const skewsIn = remembered((text): Pick<SkewedColumn, 'outliers'>[] => {
    if (SEARCHES.test(text)) return [{ outliers: null }];
    const columns = [...text.matchAll(COMPARED_WITH_PARAMETER)].flatMap((match) => match.slice(1));
    for (const [, , joined = ''] of text.matchAll(JOINED_TO_COMPARED_ID)) columns.push(joined);
    return skewed.filter(({ table, column }) => columns.includes(column) && text.includes(table));
  });
  return (text: string, values: readonly unknown[]) =>
    skewsIn(text).every(
      ({ outliers }) =>
        outliers && !values.flat().some((value) => outliers.includes(String(value))),
    );
}
