import type { QueryResult } from 'pg';
import {
  EntityManager,
  type DataSource,
  type EntityTarget,
  type FindOptionsWhere,
  type QueryRunner,
} from 'typeorm';
import { isUuid } from '../input.ts';
import { namesItsColumns } from './prepared-statements.ts';

export interface Statement {
  text: string;
  values?: unknown[];
  /** Whether the text is one of a fixed set, so that it is worth preparing. */
  isFixed?: boolean;
}

export type Send = (statement: Statement) => Promise<QueryResult>;

/** TypeORM's EntityManager, over a connection that the platform manages. */
export class Db extends EntityManager {
  constructor(
    dataSource: DataSource,
    readonly send: Send,
    runner?: QueryRunner,
  ) {
    super(dataSource, runner);
  }

  /** Finds a row by an id that a user sent, so a malformed id is simply not found. */
  async findById<Entity extends { id: string }>(
    entity: EntityTarget<Entity>,
    id: string,
    where: FindOptionsWhere<Entity> = {},
  ): Promise<Entity | null> {
    return isUuid(id) ? this.findOneBy(entity, { ...where, id }) : null;
  }

  /** The same for a row that is about to change: whoever else wants to change it waits. */
  async lockById<Entity extends { id: string }>(
    entity: EntityTarget<Entity>,
    id: string,
    where: FindOptionsWhere<Entity> = {},
  ): Promise<Entity | null> {
    if (!isUuid(id)) return null;
    return this.findOne(entity, { where: { ...where, id }, lock: { mode: 'for_no_key_update' } });
  }

  /** Plain SQL as a prepared statement. Values go in `values`, never in the text. */
  async rows<Row = never>(text: string, values: unknown[] = []): Promise<Row[]> {
    const { rows } = await this.send({ text, values, isFixed: namesItsColumns(text) });
    return rows as Row[];
  }

  async firstRow<Row>(text: string, values: unknown[] = []): Promise<Row | undefined> {
    const [row] = await this.rows<Row>(text, values);
    return row;
  }

  /** For a statement that always yields a row, such as an insert. */
  async oneRow<Row>(text: string, values: unknown[] = []): Promise<Row> {
    const row = await this.firstRow<Row>(text, values);
    if (row === undefined) throw new Error(`Expected a row from: ${text}`);
    return row;
  }

  /** Runs a query that mentions `key` for each of the keys, all in one statement. */
  async rowForEach<Row>(keys: readonly string[], query: string): Promise<(Row | undefined)[]> {
    // As JSON, the number of keys cannot sway the planner, so the prepared plan is kept.
    const { rows } = await this.send({
      text: `SELECT position::int - 1 AS "keyPosition", found.*
        FROM json_array_elements_text($1) WITH ORDINALITY AS given (key, position),
          LATERAL (SELECT * FROM (${query}) candidates LIMIT 1) found`,
      values: [JSON.stringify(keys)],
      isFixed: namesItsColumns(query),
    });
    const found = rows as (Row & { keyPosition: number })[];
    const byPosition = new Map(found.map(({ keyPosition, ...row }) => [keyPosition, row as Row]));
    return keys.map((_key, position) => byPosition.get(position));
  }

  /** `source` is whatever follows FROM. */
  async countRows(source: string, values: unknown[]): Promise<number> {
    const sql = `SELECT count(*)::int FROM ${source}`;
    return (await this.oneRow<{ count: number }>(sql, values)).count;
  }
}
