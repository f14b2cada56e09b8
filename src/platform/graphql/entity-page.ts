import {
  And,
  In,
  LessThan,
  MoreThan,
  type EntityMetadata,
  type FindManyOptions,
  type FindOptionsWhere,
} from 'typeorm';
import { batchedValue, isOnlyPage, keyOfId } from '../db/batched-reads.ts';
import type { Db } from '../db/db.ts';
import { isInvalidValue } from '../db/errors.ts';
import { isPlainObject } from '../db/kept-finds/filter-shape.ts';
import { findByShape, keptQuery } from '../db/kept-finds/kept-finds.ts';
import { badInput } from '../errors.ts';
import { isUuid } from '../input.ts';
import { once } from '../runtime/once.ts';
import type { Page, PageArgs } from './connection.ts';
import type { Ordering } from './cursor.ts';
import { pageOf, type Range } from './page.ts';
import { SortKey, type Position } from './sort-key.ts';

interface Options<Entity> extends Pick<Ordering, 'isKey'> {
  /** A column to sort by, with the id among equals. Its value shows in the cursors. */
  sortBy?: keyof Entity & string;
  descending?: boolean;
  /** The same as `descending`, for a list in the order of creation. */
  newestFirst?: boolean;
}

/**
 * Pages through an entity: by id, which for a UUIDv7 is the order of creation, or by `sortBy`.
 * A list of filters means any of them. Pages that are read at the same moment, such as the comments
 * of each ticket in a list, share their statements.
 */
export function paginateEntities<Entity extends { id: string }>(
  db: Db,
  entity: new () => Entity,
  args: PageArgs,
  where: FindOptionsWhere<Entity> | FindOptionsWhere<Entity>[],
  { sortBy, newestFirst, descending = newestFirst, isKey = isUuid }: Options<Entity> = {},
): Page<Entity> {
  const metadata = db.dataSource.getMetadata(entity);
  const sortKey = new SortKey(metadata, sortBy, isKey);
  // TypeORM reads an empty list as no condition at all.
  const isNothing = Array.isArray(where) && where.length === 0;
  const filter = isNothing ? ({ id: In([]) } as FindOptionsWhere<Entity>) : where;
  const matching = (where = filter) =>
    db
      .createQueryBuilder(entity, SortKey.ALIAS)
      .setFindOptions({ where, loadEagerRelations: false });

  const refuseCursor = (error: unknown): never => {
    const field = args.after == null ? 'before' : 'after';
    const mayBeCursor = sortBy && args[field] != null && isInvalidValue(error);
    throw mayBeCursor ? badInput(field, 'is not a cursor of this list', 'INVALID_CURSOR') : error;
  };

  const isSimple = once(async () => mayReadAtOnce(metadata, filter) && isOnlyPage(db, metadata));
  const loaded = new Map<string, Entity>();

  async function fetchPositions(range: Range): Promise<Position[]> {
    // The caller may change the filter for its next page while this one waits.
    const where = isPlainObject(filter) ? { ...filter } : filter;
    // With nothing to share, the rows can come at once.
    const atOnce =
      !sortBy && (await isSimple()) && findByShape(db, entity, rangeById<Entity>(where, range));
    if (!atOnce) {
      const query = sortKey.positionsIn(matching(where), range);
      return batchedValue<Position[]>(db, query, 'list').catch(refuseCursor);
    }
    return (await atOnce).map((row) => {
      loaded.set(keyOfId(row.id), row);
      return [keyOfId(row.id), null];
    });
  }

  let fetching: Promise<Position[]> | undefined;

  /** A page that turns out to be the whole list has counted it, which spares a search a second scan. */
  async function count({ above, below, limit }: Range): Promise<number> {
    // The query may name the total before the nodes.
    const isAlone = await isSimple();
    const found = above === undefined && below === undefined ? await fetching : undefined;
    if (found && found.length < limit) return found.length;
    const options = { where: filter, loadEagerRelations: false };
    const kept = isAlone && keptQuery(db, entity, options, 'count', (all) => sortKey.countOf(all));
    if (!kept) return batchedValue<number>(db, sortKey.countOf(matching()), 'one');
    return Number((await db.oneRow<{ count: string }>(kept.text, kept.values)).count);
  }

  const positions = pageOf<Position>(args, {
    list: sortKey.list,
    isKey: (key) => sortKey.isKey(key),
    descending,
    keyOf: (position) => sortKey.keyOf(position),
    fetch: (range) => (fetching = fetchPositions(range).finally(() => (fetching = undefined))),
    count,
  });

  const positionsById = new Map<string, Position>();
  async function read() {
    const { nodes, pageInfo } = await positions.read();
    for (const position of nodes) positionsById.set(position[0], position);
    const rows =
      loaded.size > 0
        ? nodes.map(([id]) => loaded.get(id))
        : await Promise.all(nodes.map(([id]) => db.loadById(entity, id)));
    // A row that has gone meanwhile moves no cursor.
    return { nodes: rows.filter((row) => row != null), pageInfo };
  }

  return {
    read: once(read),
    count: positions.count,
    cursorOf: ({ id }) => positions.cursorOf(positionsById.get(keyOfId(id)) ?? [id, null]),
  };
}

function mayReadAtOnce(entity: EntityMetadata, filter: object): boolean {
  return (
    isPlainObject(filter) &&
    // The bounds of a range go there.
    !('id' in filter) &&
    Object.keys(filter).every((property) => entity.findColumnWithPropertyPathStrict(property)) &&
    !entity.findColumnWithPropertyPathStrict('id')?.transformer &&
    // An inner join drops a row whose relation is hidden, which would move cursors and the total.
    entity.eagerRelations.every((relation) => relation.isNullable)
  );
}

function rangeById<Entity extends { id: string }>(
  filter: object,
  { above, below, direction, limit }: Range,
) {
  const bounds = [
    ...(above === undefined ? [] : [MoreThan(above)]),
    ...(below === undefined ? [] : [LessThan(below)]),
  ];
  const where = bounds.length > 0 ? { ...filter, id: And(...bounds) } : filter;
  return { where, order: { id: direction }, take: limit } as FindManyOptions<Entity>;
}
