import { createRequire } from 'node:module';
import type { Filter, parse as Parse } from 'scim2-parse-filter';
import { isStorable, isUuid } from '../../platform/index.ts';
import { flag, keyOf, plainPath } from './attributes.ts';
import { badRequest } from './errors.ts';

// RFC 7644 section 3.4.2.2, as SQL.

export interface Column {
  /** For `text`, in lower case. */
  sql: string;
  type: 'text' | 'exact' | 'id' | 'boolean' | 'time';
}

/** By path, in lower case. A list has the SQL that finds its entries, which a condition follows. */
export type Filterable = Record<string, Column | { entries: string }>;

const MAX_LENGTH = 2_000;
/** Most have no index, and so each reads the whole directory. */
const MAX_COMPARISONS = 10;
const OPERATORS = { eq: '=', ne: 'IS DISTINCT FROM', gt: '>', ge: '>=', lt: '<', le: '<=' };
const PATTERNS = { co: ['%', '%'], sw: ['', '%'], ew: ['%', ''] } as const;

const COMPARES = Object.keys({ ...OPERATORS, ...PATTERNS }).join('|');
/** As in `externalId eq 12345`. It is text, since we keep no attribute that is a number. */
const UNQUOTED = new RegExp(`( (?:${COMPARES}) )([^ "'()[\\]][^ "()[\\]]*)`, 'gi');
/** As in `emails[type eq "work"].value eq "…"`, from which some clients leave `.value` out. */
const OF_ENTRY = new RegExp(`\\[([^[\\]]*)\\](?:\\.(\\w+))? (pr\\b|(?:${COMPARES}) [\\w"]+)`, 'gi');

const invalid = (problem: string) => badRequest('INVALID_FILTER', `The filter ${problem}.`);

export function parseFilter(text: string): Filter {
  if (text.length > MAX_LENGTH) throw invalid(`is longer than ${MAX_LENGTH} characters`);
  // Loaded on first use.
  const { parse } = createRequire(import.meta.url)('scim2-parse-filter') as { parse: typeof Parse };
  // The library keeps JSON's escapes as they are, and line breaks in a string can stall it.
  const strings: string[] = [];
  const restore = (key: string, value: unknown) =>
    key === 'compValue' && typeof value === 'string' ? strings[Number(value)] : value;
  const setAside = (value: string) => `"${strings.push(value) - 1}"`;
  const bare = readable(() =>
    text
      .replace(/"(?:[^"\\]|\\.)*"/g, (it) => setAside(JSON.parse(it) as string))
      .replace(/\s+/g, ' ')
      .replace(UNQUOTED, (all, op: string, value: string) =>
        ['true', 'false', 'null'].includes(value) ? all : op + setAside(value),
      ),
  );
  if (bare.split(/\b(?:and|or)\b/i).length > MAX_COMPARISONS)
    throw invalid(`has more than ${MAX_COMPARISONS} comparisons`);
  // For the library, the two halves could be of different entries.
  const joined = bare.replace(
    OF_ENTRY,
    (_, entry: string, part: string | undefined, comparison: string) =>
      `[(${entry}) and ${part ?? 'value'} ${comparison}]`,
  );
  return readable(() => JSON.parse(JSON.stringify(parse(joined)), restore) as Filter);
}

/** A parser's own message is about its tokens, and about text that the client did not send. */
function readable<Result>(read: () => Result): Result {
  try {
    return read();
  } catch {
    throw invalid(
      'cannot be read. Check its quotes, brackets and operators, as in: userName eq "pat@acme.example"',
    );
  }
}

/** It appends the values of its parameters. */
export function filterSql(
  filter: Filter,
  known: Filterable,
  values: unknown[],
  within = '',
): string {
  const inner = (it: Filter, list = within) => filterSql(it, known, values, list);
  if ('filters' in filter) {
    // The library also takes `a not b`.
    if (!['and', 'or'].includes(filter.op))
      throw invalid('cannot be read: it lacks an and or an or');
    return `(${filter.filters.map((it) => inner(it)).join(` ${filter.op} `)})`;
  }
  if (filter.op === 'not') return `(${inner(filter.filter)}) IS NOT TRUE`;

  const path = [within, plainPath(filter.attrPath)].filter(Boolean).join('.');
  const find = (name: string) => (Object.hasOwn(known, name) ? known[name] : undefined);
  const [name = '', part = 'value'] = path.split('.');
  const list = within ? undefined : find(name);
  if (list && 'entries' in list && find(path)) {
    const condition = filter.op === '[]' ? filter.valFilter : { ...filter, attrPath: part };
    return `EXISTS (SELECT FROM ${list.entries} AND ${inner(condition, name)})`;
  }
  const column = find(path);
  if (!column || 'entries' in column || filter.op === '[]')
    throw invalid(`cannot use ${filter.attrPath}`);
  if (filter.op === 'pr') return `(${column.sql}) IS NOT NULL`;
  return compare(column, filter.op, filter.compValue, values);
}

function compare(
  { sql, type }: Column,
  op: keyof typeof OPERATORS | keyof typeof PATTERNS,
  given: unknown,
  values: unknown[],
): string {
  const isEquality = op === 'eq' || op === 'ne';
  if (given === null && isEquality) return `(${sql}) IS ${op === 'eq' ? '' : 'NOT'} NULL`;
  const value = valueFor(type, given);
  if (value === undefined) throw invalid('compares an attribute with a value of another type');
  if (op === 'co' || op === 'sw' || op === 'ew') {
    if (type !== 'text' && type !== 'exact') throw invalid(`can use ${op} only on text`);
    const pattern = PATTERNS[op].join(String(value).replace(/[\\%_]/g, '\\$&'));
    return `(${sql}) LIKE $${values.push(pattern)}`;
  }
  if (type === 'boolean' && !isEquality) throw invalid(`cannot use ${op} on true and false`);
  return `(${sql}) ${OPERATORS[op]} $${values.push(value)}`;
}

function valueFor(type: Column['type'], given: unknown) {
  if (type === 'boolean') return flag.safeParse(given).data;
  if (typeof given !== 'string' || !isStorable(given)) return undefined;
  if (type === 'id') return isUuid(given) ? given : null;
  if (type === 'time')
    return /^\d{4}-/.test(given) && !isNaN(Date.parse(given)) ? new Date(given) : undefined;
  return type === 'text' ? keyOf(given) : given;
}
