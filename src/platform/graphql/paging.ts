import { And, LessThan, MoreThan, type FindManyOptions, type FindOptionsWhere } from 'typeorm';
import type { Db } from '../db/db.ts';
import { badInput } from '../errors.ts';
import type { Page, PageArgs } from './connection.ts';
import type { Ordering } from './cursor.ts';
import { pageOf, type Range } from './page.ts';

// `paginateEntities` serves most lists. For one that needs SQL of its own, use `pageOf`.

export { paginateEntities } from './entity-page.ts';
export { completePage, pageOf, type Range } from './page.ts';

/** For a `fetch` in SQL: the clauses of a range over one column. It appends their values. */
export function idRangeSql(column: string, range: Range, values: unknown[]) {
  const bound = (operator: string, key?: string) =>
    key === undefined ? 'true' : `${column} ${operator} $${values.push(key)}`;
  const where = `${bound('>', range.above)} AND ${bound('<', range.below)}`;
  const [order, limit] = [`${column} ${range.direction}`, `$${values.push(range.limit)}`];
  return { where, order, limit, all: `${where} ORDER BY ${order} LIMIT ${limit}` };
}

/** For a `fetch` of entities in one statement, by a unique property. */
export function findRange<Entity extends object>(
  db: Db,
  entity: new () => Entity,
  where: FindOptionsWhere<Entity>,
  { above, below, direction, limit }: Range,
  by = 'id',
): Promise<Entity[]> {
  const bounds = [...(above ? [MoreThan(above)] : []), ...(below ? [LessThan(below)] : [])];
  const query = db
    .createQueryBuilder(entity, db.dataSource.getMetadata(entity).name)
    .setFindOptions({ where, order: { [by]: direction }, take: limit } as FindManyOptions<Entity>);
  // A condition of its own, since the filter may have one on that property too.
  return (bounds.length > 0 ? query.andWhere({ [by]: And(...bounds) }) : query).getMany();
}

/** These sort before and after every id, for a `paginate` that has no cursor yet. */
export const FIRST_ID = '00000000-0000-0000-0000-000000000000';
export const LAST_ID = 'ffffffff-ffff-ffff-ffff-ffffffffffff';

interface ForwardSource<Node> extends Ordering {
  keyOf: (node: Node) => string;
  fetch: (afterKey: string | undefined, limit: number) => Promise<Node[]>;
  count: (afterKey: string | undefined, limit: number) => Promise<number>;
}

/** For a source that can only go forwards. */
export function paginate<Node>(args: PageArgs, source: ForwardSource<Node>): Page<Node> {
  for (const field of ['last', 'before'] as const) {
    if (args[field] != null) throw badInput(field, 'is not supported by this list');
  }
  return pageOf(args, {
    ...source,
    fetch: ({ above, limit }) => source.fetch(above, limit),
    count: ({ above, limit }) => source.count(above, limit),
  });
}
