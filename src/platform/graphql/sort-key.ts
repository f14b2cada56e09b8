import type { EntityMetadata, ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { z } from 'zod';
import { storableString } from '../input.ts';
import type { Range } from './page.ts';

/** Where a row stands. Its value is PostgreSQL's own text, since a `Date` would lose microseconds. */
export type Position = [id: string, value: string | null];

const storedPosition = z.tuple([z.string(), storableString.nullable()]);

type Query = SelectQueryBuilder<ObjectLiteral>;

/** The order of a list of entities: by one column if any, with nulls last, and then by id. */
export class SortKey {
  static readonly ALIAS = 'listed';
  /** Goes into the cursors, which then fit no other list or order. */
  readonly list: string;
  readonly #id: string;
  readonly #column: string | undefined;
  readonly #isNullable: boolean;

  constructor(
    entity: EntityMetadata,
    sortBy: string | undefined,
    private readonly isId: (id: string) => boolean,
  ) {
    const [id, column] = ['id', sortBy].map((property) => {
      const found =
        property === undefined ? undefined : entity.findColumnWithPropertyPath(property);
      if (property === undefined || (found && !found.isVirtualProperty)) return found;
      throw new Error(`${entity.name} has no column ${property} to sort by.`);
    });
    this.list = sortBy ? `${entity.tableName}.${sortBy}` : entity.tableName;
    this.#id = `"${SortKey.ALIAS}"."${String(id?.databaseName)}"`;
    this.#column = column && `"${SortKey.ALIAS}"."${column.databaseName}"`;
    this.#isNullable = entity.tableType === 'view' || column?.isNullable === true;
  }

  keyOf(position: Position): string {
    return this.#column ? JSON.stringify(position) : position[0];
  }

  isKey(key: string): boolean {
    try {
      return this.isId(this.#positionOf(key)[0]);
    } catch {
      return false;
    }
  }

  /** Selects the positions of the rows in the range, each as JSON. */
  positionsIn(query: Query, { above, below, direction, limit }: Range): Query {
    const columns = this.#column ? [this.#column, this.#id] : [this.#id];
    query.select(
      `json_build_array(${this.#id}::text, ${this.#column ?? 'NULL'}::text)`,
      'position',
    );
    if (above !== undefined) this.#narrow(query, '>', above);
    if (below !== undefined) this.#narrow(query, '<', below);
    // A filter on a relation may find a row more than once.
    if (hasJoins(query)) query.groupBy(columns.join(', '));
    return query.orderBy(Object.fromEntries(columns.map((sql) => [sql, direction]))).limit(limit);
  }

  countOf(query: Query): Query {
    const count = `count(${hasJoins(query) ? `DISTINCT ${this.#id}` : '*'})`;
    // The order replaces any that the entity has by default.
    return query.select(count, 'count').orderBy(count);
  }

  #positionOf(key: string): Position {
    return this.#column ? storedPosition.parse(JSON.parse(key)) : [key, null];
  }

  #narrow(query: Query, operator: '>' | '<', key: string): void {
    const [id, value] = this.#positionOf(key);
    const [column, bound] = [this.#column, operator === '>' ? 'above' : 'below'];
    let sql = `${this.#id} ${operator} :${bound}Id`;
    if (column && value === null) {
      sql = operator === '>' ? `${column} IS NULL AND ${sql}` : `${column} IS NOT NULL OR ${sql}`;
    } else if (column) {
      sql = `(${column}, ${this.#id}) ${operator} (:${bound}Value, :${bound}Id)`;
      if (operator === '>' && this.#isNullable) sql += ` OR ${column} IS NULL`;
    }
    query.andWhere(`(${sql})`, { [`${bound}Id`]: id, [`${bound}Value`]: value });
  }
}

const hasJoins = (query: Query) => query.expressionMap.joinAttributes.length > 0;
