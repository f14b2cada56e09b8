import { isDeepStrictEqual } from 'node:util';
import type {
  EntityManager,
  EntityMetadata,
  EntityTarget,
  FindManyOptions,
  ObjectLiteral,
} from 'typeorm';
import { textCache } from '../../runtime/remembered.ts';
import { entityReaderFor, type EntityReader, type Query } from './entity-reader.ts';
import { isPlainObject, shapeOfFilter } from './filter-shape.ts';

// TypeORM takes longer to write a find's SQL than PostgreSQL takes to run it. So the SQL is kept,
// for finds that differ only in their values. No row is kept.

interface Kept {
  text: string;
  read: EntityReader;
  /** A virtual column's SQL comes from a function, which may give another each time. */
  virtualSql: () => string | undefined;
  virtualSqlThen: string;
}

const KEPT_OPTIONS = new Set(
  'where select relations order skip take withDeleted loadEagerRelations'.split(' '),
);

const keptByEntity = new WeakMap<EntityMetadata, ReturnType<typeof textCache<Kept | false>>>();

/** Nothing, for a find that is left to TypeORM. */
export function findByShape<Entity extends ObjectLiteral>(
  db: EntityManager,
  target: EntityTarget<Entity>,
  options: FindManyOptions<Entity>,
): Promise<Entity[]> | undefined {
  const found = keptQuery(db, target, options, 'rows', (query) => asOneStatement(query, options));
  if (!found) return undefined;
  const { text, values, read } = found;
  const { queryRunner } = db;
  // By TypeORM, so that it keeps its place among other statements, and its kind of error.
  const rows = (queryRunner ?? db).query(text, values) as Promise<ObjectLiteral[]>;
  return rows.then((all) => all.map((row) => read(row, queryRunner)).filter(Boolean) as Entity[]);
}

/** `purpose` names what `adapt` does to the query. It may add no value, and may refuse. */
export function keptQuery<Entity extends ObjectLiteral>(
  { dataSource }: EntityManager,
  target: EntityTarget<Entity>,
  options: FindManyOptions<Entity>,
  purpose: string,
  adapt: (query: Query) => Query | undefined,
) {
  if (!isPlainObject(options) || !dataSource.hasMetadata(target)) return undefined;
  if (dataSource.subscribers.length > 0 || dataSource.queryResultCache) return undefined;
  const entity = dataSource.getMetadata(target);
  const values: unknown[] = [];
  const { where = {}, ...rest } = options;
  const filter = shapeOfFilter(entity, where, values);
  const others = textOf(rest);
  if (!filter || !others || !Object.keys(rest).every((name) => KEPT_OPTIONS.has(name)))
    return undefined;

  let known = keptByEntity.get(entity);
  if (!known) keptByEntity.set(entity, (known = textCache(100)));
  const shape = `${purpose} ${filter} ${others}`;
  let kept = known.get(shape);
  if (kept === undefined) {
    const query = dataSource.createQueryBuilder(target, entity.name) as Query;
    known.set(shape, (kept = keep(adapt(query.setFindOptions(options)), values)));
  }
  return kept && kept.virtualSql() === kept.virtualSqlThen
    ? { text: kept.text, read: kept.read, values }
    : undefined;
}

function keep(query: Query | undefined, values: unknown[]): Kept | false {
  const read = query && entityReaderFor(query);
  if (!read) return false;
  query.expressionMap.queryEntity = true;
  const virtualSql = virtualSqlOf(query);
  const virtualSqlThen = virtualSql();
  if (virtualSqlThen === undefined) return false;
  const [text, parameters] = query.getQueryAndParameters();
  return isDeepStrictEqual(parameters, values) && { text, read, virtualSql, virtualSqlThen };
}

function virtualSqlOf({ expressionMap }: Query): Kept['virtualSql'] {
  const virtual = expressionMap.aliases.flatMap(({ name, metadata }) =>
    metadata.columns.flatMap(({ query: sqlFor }) => (sqlFor ? () => sqlFor(`"${name}"`) : [])),
  );
  return () => {
    try {
      return virtual.map((sql) => sql()).join();
    } catch {
      // TypeORM may never ask for that column.
      return undefined;
    }
  };
}

/**
 * With a join and a limit, TypeORM finds the ids first, since a row might come more than once. One
 * statement gives the same if the order leaves no ties: `keep` refuses a row that can come twice.
 */
function asOneStatement(query: Query, { select }: FindManyOptions): Query | undefined {
  const { skip, take, joinAttributes, mainAlias, orderBys } = query.expressionMap;
  if (!(skip || take) || joinAttributes.length === 0) return query;
  if (select || !mainAlias) return undefined;

  const { name, metadata } = mainAlias;
  const ordered = Object.keys(orderBys);
  const selected = metadata.columns.filter(
    (column) => column.isSelect && !column.isVirtualProperty,
  );
  const pathOf = ({ propertyPath }: (typeof selected)[number]) => `${name}.${propertyPath}`;
  const hasNoTies =
    ordered.every((path) => selected.some((column) => pathOf(column) === path)) &&
    metadata.primaryColumns.every((column) => ordered.includes(pathOf(column)));
  return hasNoTies ? query.offset(skip).limit(take) : undefined;
}

/** Unlike JSON, it tells `undefined` from nothing and `NaN` from `null`. Only for plain data. */
function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'number' || typeof value === 'boolean' || value == null)
    return String(value);
  if (!isPlainObject(value)) return undefined;
  let text = '{';
  for (const key in value) {
    const inner = textOf(value[key]);
    if (!inner) return undefined;
    text += `${JSON.stringify(key)}:${inner},`;
  }
  return `${text}}`;
}
