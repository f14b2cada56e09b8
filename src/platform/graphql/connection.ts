import {
  ArgsType,
  Field,
  Int,
  ObjectType,
  registerEnumType,
  Root,
  type ClassType,
} from 'type-graphql';

export const DEFAULT_PAGE_SIZE = 20;
export const MAX_PAGE_SIZE = 100;

@ArgsType()
export class PageArgs {
  @Field(() => Int, {
    nullable: true,
    description: `How many to return: ${DEFAULT_PAGE_SIZE} by default, at most ${MAX_PAGE_SIZE}.`,
  })
  first?: number | null;

  @Field(() => String, { nullable: true, description: 'The cursor to continue after.' })
  after?: string | null;

  @Field(() => Int, { nullable: true, description: 'In place of `first`: how many from the end.' })
  last?: number | null;

  @Field(() => String, { nullable: true, description: 'The cursor to stop before.' })
  before?: string | null;
}

@ArgsType()
export class SearchArgs extends PageArgs {
  @Field(() => String, {
    nullable: true,
    description: 'Text to look for, whatever its letter case and accents.',
  })
  search?: string | null;
}

export enum SortDirection {
  ASC = 'ASC',
  DESC = 'DESC',
}

registerEnumType(SortDirection, { name: 'SortDirection', description: 'Ascending or descending.' });

@ObjectType({ description: 'Where a page stands in its list.' })
export class PageInfo {
  @Field(() => Boolean, { description: 'When paging backwards: whether `before` was given.' })
  hasNextPage!: boolean;

  @Field(() => Boolean, { description: 'When paging forwards: whether `after` was given.' })
  hasPreviousPage!: boolean;

  @Field(() => String, { nullable: true })
  startCursor!: string | null;

  @Field(() => String, { nullable: true })
  endCursor!: string | null;
}

/** Each part is worked out only if it is asked for. Nodes and count share a round trip. */
export interface Page<Node> {
  read: () => Promise<{ nodes: Node[]; pageInfo: PageInfo }>;
  count: () => Promise<number>;
  cursorOf: (node: Node) => string;
}

/** Declares the Relay types `<name>Connection` and `<name>Edge`. */
export function connectionOf<Node extends object>(name: string, node: ClassType<Node>): ClassType {
  @ObjectType(`${name}Edge`)
  class Edge {
    @Field(() => String)
    cursor!: string;

    @Field(() => node)
    node!: Node;
  }

  @ObjectType(`${name}Connection`, { description: 'One page of a list.' })
  class Connection {
    @Field(() => [node])
    async nodes(@Root() page: Page<Node>) {
      return (await page.read()).nodes;
    }

    @Field(() => [Edge])
    async edges(@Root() page: Page<Node>) {
      return (await page.read()).nodes.map((node) => ({ node, cursor: page.cursorOf(node) }));
    }

    @Field(() => PageInfo)
    async pageInfo(@Root() page: Page<Node>) {
      return (await page.read()).pageInfo;
    }

    @Field(() => Int, { description: 'How many there are on all pages together.' })
    totalCount(@Root() page: Page<Node>) {
      return page.count();
    }
  }
  return Connection;
}
