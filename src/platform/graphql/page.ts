import { badInput } from '../errors.ts';
import { checkAll } from '../parse-input.ts';
import { once } from '../runtime/once.ts';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, type Page, type PageArgs } from './connection.ts';
import { decodeCursor, encodeCursor, type Ordering } from './cursor.ts';

/** The part of a list to fetch, in terms of its keys: `above` < key < `below`. */
export interface Range {
  above?: string;
  below?: string;
  direction: 'ASC' | 'DESC';
  limit: number;
}

interface Source<Node> extends Ordering {
  descending?: boolean;
  keyOf: (node: Node) => string;
  fetch: (range: Range) => Promise<Node[]>;
  /** Of all pages. It gets the same range, for a source that finds both in one statement. */
  count: (range: Range) => Promise<number>;
}

/** Keyset paging: the last page costs what the first does, and inserts shift nothing. */
export function pageOf<Node>(args: PageArgs, source: Source<Node>): Page<Node> {
  const keyIn = (field: 'after' | 'before') => {
    const cursor = args[field];
    return cursor == null ? undefined : decodeCursor(source, cursor, field);
  };
  const [after, before, { size, isBackward }] = checkAll(
    () => keyIn('after'),
    () => keyIn('before'),
    () => extentOf(args),
  );
  const { descending = false } = source;
  const range: Range = {
    ...(descending ? { above: before, below: after } : { above: after, below: before }),
    direction: descending === isBackward ? 'ASC' : 'DESC',
    limit: size + 1,
  };
  const cursorOf = (node: Node) => encodeCursor(source, source.keyOf(node));

  async function read() {
    const fetched = await source.fetch(range);
    const nodes = isBackward ? fetched.slice(0, size).reverse() : fetched.slice(0, size);
    const [start, end] = [nodes.at(0), nodes.at(-1)];
    const hasMore = fetched.length > size;
    const pageInfo = {
      hasNextPage: isBackward ? before !== undefined : hasMore,
      hasPreviousPage: isBackward ? hasMore : after !== undefined,
      startCursor: start ? cursorOf(start) : null,
      endCursor: end ? cursorOf(end) : null,
    };
    return { nodes, pageInfo };
  }

  return { read: once(read), count: once(() => source.count(range)), cursorOf };
}

function extentOf({ first, after, last, before }: PageArgs) {
  if (first != null && last != null) throw badInput('last', 'cannot be given together with first');
  const size = first ?? last ?? DEFAULT_PAGE_SIZE;
  if (size < 0 || size > MAX_PAGE_SIZE) {
    throw badInput(
      first == null ? 'last' : 'first',
      `must be 0 to ${MAX_PAGE_SIZE}`,
      'OUT_OF_RANGE',
    );
  }
  return { size, isBackward: last != null || (before != null && first == null && after == null) };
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
