import { createHash } from 'node:crypto';
import { ILike, Or, Raw, type FindOperator } from 'typeorm';
import { containing } from '../input.ts';

// In a database with the C locale, lower() and ILIKE know the letter case of ASCII alone.

/** Letters with a form that changing their case does not lead to. */
const FURTHER_FORMS: Record<string, string[]> = { Σ: ['ς'], SS: ['ẞ'], İ: ['i'] };

/** For a term beyond ASCII: a regular expression that spells out each letter's cases, `(ü|Ü)`. */
export function inAnyCase(search: string | null | undefined): string | undefined {
  const term = search?.trim() ?? '';
  if (!/(?!\p{ASCII})\p{Cased}/u.test(term)) return undefined;
  return term.replace(/./gsu, (letter) => {
    if (!/\p{Cased}/u.test(letter)) return letter.replace(/[$()*+.?[\\\]^{|}]/, '\\$&');
    const upper = letter.toUpperCase();
    const forms = [letter, letter.toLowerCase(), upper, upper.toLowerCase()];
    return `(?:${[...new Set([...forms, ...(FURTHER_FORMS[upper] ?? [])])].join('|')})`;
  });
}

/** Matches `inAnyCase`. That is slower than LIKE, so the planner drops it where lower() knows Ä. */
export const anyCaseSql = (column: string, parameter: string) =>
  `(lower(chr(196)) = chr(196) AND ${column} ~ ${parameter})`;

/** A filter for text that contains the term in any letter case, whatever the database's locale. */
export function searchFor(search: string | null | undefined): FindOperator<string> | undefined {
  const pattern = containing(search);
  if (!pattern) return undefined;
  const expression = inAnyCase(search);
  if (!expression) return ILike(pattern);
  // A query has one set of parameter names, and may have several terms.
  const name = `term_${createHash('sha256').update(expression).digest('hex')}`;
  const spelledOut = Raw((column) => anyCaseSql(column, `:${name}`), { [name]: expression });
  return Or(ILike(pattern), spelledOut as FindOperator<string>);
}
