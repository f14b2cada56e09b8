import DataLoader from 'dataloader';
import {
  Any,
  In,
  type EntityMetadata,
  type FindOptionsWhere,
  type ObjectLiteral,
  type SelectQueryBuilder,
} from 'typeorm';
import { isUuid } from '../input.ts';
import type { Db } from './db.ts';

// Reads that start at the same moment on one `Db` share a statement. Nothing is remembered.

/** PostgreSQL takes 65,535 in one statement. */
const MAX_VALUES = 30_000;

interface Subquery {
  query: SelectQueryBuilder<ObjectLiteral>;
  gives: 'one' | 'list';
}

/** The result of a query of one column, as JSON. */
export function batchedValue<Value>(db: Db, query: Subquery['query'], gives: Subquery['gives']) {
  const loader = loaderOf<Subquery>(db, readValues, (subqueries) => readValues(db, subqueries));
  return loader.load({ query, gives }) as Promise<Value>;
}

/** Whether nobody else asks for a page of this entity at the same moment. */
export function isOnlyPage(db: Db, entity: EntityMetadata): Promise<boolean> {
  const loader = loaderOf<true>(db, entity, (all) =>
    Promise.resolve(all.map(() => all.length === 1)),
  );
  return loader.load(true) as Promise<boolean>;
}

/** An entity's id may be a number, and a cursor holds it as text. */
export const keyOfId = (id: string | number) => String(id);

/** @deprecated Use `db.loadById`. */
export const batchedRow = async <Entity extends { id: string }>(
  db: Db,
  entity: new () => Entity,
  id: string,
) => (await batchedRowOrNull(db, entity, id)) ?? undefined;

/** It runs for each row of a list, so it adds no promise to the loader's own. */
export function batchedRowOrNull<Entity extends { id: string }>(
  db: Db,
  entity: new () => Entity,
  id: string,
) {
  const loader = loaderOf<string>(db, entity, async (ids) => {
    const column = db.dataSource.getMetadata(entity).findColumnWithPropertyPath('id');
    const hasUuid = column?.type === 'uuid';
    const wanted = hasUuid ? ids.map((given) => given.toLowerCase()) : ids.map(keyOfId);
    const valid = [...new Set(hasUuid ? wanted.filter(isUuid) : wanted)];
    // One text for any number of ids, where that means the same.
    const id = column?.transformer ? In(valid) : Any(valid);
    const rows = await db.findBy(entity, { id } as FindOptionsWhere<Entity>);
    const byId = new Map(rows.map((row) => [keyOfId(row.id), row]));
    return wanted.map((key) => byId.get(key) ?? null);
  });
  return loader.load(id) as Promise<Entity | null>;
}

async function readValues(db: Db, subqueries: readonly Subquery[]): Promise<unknown[]> {
  const [selects, values]: [string[], unknown[]] = [[], []];
  for (const { query, gives } of subqueries) {
    const [sql, own] = numberedAfter(values.length, query);
    if (selects.length > 0 && values.length + own.length > MAX_VALUES) break;
    selects.push(`(${selects.length}, to_json(${gives === 'list' ? 'ARRAY' : ''}(${sql})))`);
    values.push(...own);
  }
  const rest = subqueries.slice(selects.length);
  const rows = await db.rows<{ value: unknown }>(
    `SELECT value FROM (VALUES ${selects.join(', ')}) AS found (number, value) ORDER BY number`,
    values,
  );
  return [
    ...rows.map(({ value }) => value),
    ...(rest.length > 0 ? await readValues(db, rest) : []),
  ];
}

/** Has TypeORM number the query's parameters from `taken` + 1 on, by putting that many before it. */
function numberedAfter(taken: number, query: Subquery['query']): [string, unknown[]] {
  const [sql, values] = query.dataSource.driver.escapeQueryWithParameters(
    `:...takenBefore|${query.getQuery()}`,
    { ...query.getParameters(), takenBefore: Array<null>(taken).fill(null) },
  );
  return [sql.slice(sql.indexOf('|') + 1), values.slice(taken)];
}

function loaderOf<Key>(
  db: Db,
  kind: object,
  read: (keys: readonly Key[]) => Promise<unknown[]>,
): DataLoader<Key, unknown> {
  let loader = db.loaders.get(kind);
  if (!loader) {
    loader = new DataLoader((keys) => read(keys as Key[]), {
      cache: false,
      maxBatchSize: MAX_VALUES,
    });
    db.loaders.set(kind, loader);
  }
  return loader;
}
