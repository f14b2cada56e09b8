import {
  And,
  Equal,
  FindOperator,
  In,
  LessThan,
  MoreThan,
  type FindOptionsOrder,
  type FindOptionsWhere,
} from 'typeorm';
import type { Db } from '../db/db.ts';
import { badInput } from '../errors.ts';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, type Page, type PageArgs } from './connection.ts';
import { decodeCursor, encodeCursor, type Ordering } from './cursor.ts';

/** These sort before and after every id, for a query that has no cursor yet. */
export const FIRST_ID = '00000000-0000-0000-0000-000000000000';
export const LAST_ID = 'ffffffff-ffff-ffff-ffff-ffffffffffff';

interface Source<Node> extends Ordering {
  keyOf: (node: Node) => string;
  fetch: (afterKey: string | undefined, limit: number) => Promise<Node[]>;
  /** Of all pages. It gets the same range, for a source that finds both in one statement. */
  count: (afterKey: string | undefined, limit: number) => Promise<number>;
}

/** Keyset paging: the last page costs what the first does, and inserts shift nothing. */
export function paginate<Node>(args: PageArgs, source: Source<Node>): Page<Node> {
  const size = args.first ?? DEFAULT_PAGE_SIZE;
  if (size < 0 || size > MAX_PAGE_SIZE) throw badInput('first', `must be 0 to ${MAX_PAGE_SIZE}`);
  const afterKey = args.after == null ? undefined : decodeCursor(source, args.after);

  const cursorOf = (node: Node) => encodeCursor(source, source.keyOf(node));

  async function read() {
    const fetched = await source.fetch(afterKey, size + 1);
    const nodes = fetched.slice(0, size);
    const [start, end] = [nodes.at(0), nodes.at(-1)];
    const pageInfo = {
      hasNextPage: fetched.length > size,
      hasPreviousPage: afterKey !== undefined,
      startCursor: start ? cursorOf(start) : null,
      endCursor: end ? cursorOf(end) : null,
    };
    return { nodes, pageInfo };
  }
  return { read: once(read), count: once(() => source.count(afterKey, size + 1)), cursorOf };
}

/** Completes a page's rows by further statements. A row that has gone by then moves no cursor. */
export function completePage<Row, Node extends Row>(
  page: Page<Row>,
  complete: (rows: Row[]) => Promise<Node[]>,
): Page<Node> {
  async function read() {
    const { nodes, pageInfo } = await page.read();
    return { nodes: await complete(nodes), pageInfo };
  }
  return { ...page, read: once(read) };
}

function once<Result>(work: () => Promise<Result>): () => Promise<Result> {
  let result: Promise<Result> | undefined;
  return () => (result ??= work());
}

/** Pages through an entity by id, which for a UUIDv7 is the order of creation. A list of filters means any of them. */
export function paginateEntities<Entity extends { id: string }>(
  db: Db,
  entity: new () => Entity,
  args: PageArgs,
  where: FindOptionsWhere<Entity> | FindOptionsWhere<Entity>[],
  { newestFirst = false, isKey }: { newestFirst?: boolean } & Pick<Ordering, 'isKey'> = {},
): Page<Entity> {
  const given = Array.isArray(where) ? where : [where];
  // TypeORM reads an empty list as no condition at all.
  const filters = given.length > 0 ? given : [{ id: In([]) } as FindOptionsWhere<Entity>];
  const beyond = newestFirst ? LessThan : MoreThan;
  return paginate(args, {
    list: db.dataSource.getMetadata(entity).tableName,
    isKey,
    keyOf: ({ id }) => id,
    fetch: (afterId, take) =>
      db.find(entity, {
        where: afterId ? filters.map((filter) => narrowed(filter, beyond(afterId))) : filters,
        order: { id: newestFirst ? 'DESC' : 'ASC' } as FindOptionsOrder<Entity>,
        take,
      }),
    count: () => db.countBy(entity, filters),
  });
}

/** Adds a condition on the id, and keeps any that the filter already has. */
function narrowed<Filter extends { id?: unknown }>(
  filter: Filter,
  condition: FindOperator<unknown>,
) {
  const { id } = filter;
  if (id === undefined) return { ...filter, id: condition };
  return { ...filter, id: And(id instanceof FindOperator ? id : Equal(id), condition) };
}
