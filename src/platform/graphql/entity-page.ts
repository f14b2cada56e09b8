import { In, type FindOptionsWhere } from 'typeorm';
import { batchedRow, batchedValue, keyOfId } from '../db/batched-reads.ts';
import type { Db } from '../db/db.ts';
import { isInvalidValue } from '../db/errors.ts';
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
  const sortKey = new SortKey(db.dataSource.getMetadata(entity), sortBy, isKey);
  // TypeORM reads an empty list as no condition at all.
  const isNothing = Array.isArray(where) && where.length === 0;
  const filter = isNothing ? ({ id: In([]) } as FindOptionsWhere<Entity>) : where;
  const matching = () =>
    db
      .createQueryBuilder(entity, SortKey.ALIAS)
      .setFindOptions({ where: filter, loadEagerRelations: false });

  const refuseCursor = (error: unknown): never => {
    const field = args.after == null ? 'before' : 'after';
    const mayBeCursor = sortBy && args[field] != null && isInvalidValue(error);
    throw mayBeCursor ? badInput(field, 'is not a cursor of this list', 'INVALID_CURSOR') : error;
  };

  let fetching: Promise<Position[]> | undefined;
  const fetchPositions = (range: Range) =>
    (fetching = batchedValue<Position[]>(db, sortKey.positionsIn(matching(), range), 'list')
      .catch(refuseCursor)
      .finally(() => (fetching = undefined)));

  /** A page that turns out to be the whole list has counted it, which spares a search a second scan. */
  async function count({ above, below, limit }: Range): Promise<number> {
    // The query may name the total before the nodes.
    await Promise.resolve();
    const found = above === undefined && below === undefined ? await fetching : undefined;
    if (found && found.length < limit) return found.length;
    return batchedValue<number>(db, sortKey.countOf(matching()), 'one');
  }

  const positions = pageOf<Position>(args, {
    list: sortKey.list,
    isKey: (key) => sortKey.isKey(key),
    descending,
    keyOf: (position) => sortKey.keyOf(position),
    fetch: fetchPositions,
    count,
  });

  const cursors = new Map<string, string>();
  async function read() {
    const { nodes, pageInfo } = await positions.read();
    for (const position of nodes) cursors.set(position[0], positions.cursorOf(position));
    const rows = await Promise.all(nodes.map(([id]) => batchedRow(db, entity, id)));
    // A row that has gone meanwhile moves no cursor.
    return { nodes: rows.filter((row) => row !== undefined), pageInfo };
  }

  return {
    read: once(read),
    count: positions.count,
    cursorOf: ({ id }) => cursors.get(keyOfId(id)) ?? positions.cursorOf([id, null]),
  };
}
