import { createHash } from 'node:crypto';
import { Raw, type FindOperator } from 'typeorm';
import { containing } from '../input.ts';

/**
 * A filter for text that contains the term, in any letter case and with or without accents,
 * whatever the database's locale. `isSearchForm` is for a column that stores `search_form(…)`.
 */
export function searchFor(
  search: string | null | undefined,
  { isSearchForm = false } = {},
): FindOperator<string> | undefined {
  const pattern = containing(search);
  if (!pattern) return undefined;
  // A query has one set of parameter names, and may have several terms.
  const name = `term_${createHash('sha256').update(pattern).digest('hex')}`;
  // The planner takes a long pattern that it can see for rare, and then sorts all that match.
  const sql = (column: string) =>
    `${isSearchForm ? column : `search_form(${column})`} LIKE (SELECT search_form(:${name}))`;
  return Raw(sql, { [name]: pattern }) as FindOperator<string>;
}
