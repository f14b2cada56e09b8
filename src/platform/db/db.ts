import type { QueryResult } from 'pg';
import {
  EntityManager,
  type DataSource,
  type EntityTarget,
  type FindOptionsWhere,
  type QueryRunner,
} from 'typeorm';
import { isUuid } from '../input.ts';
import { batchedRow } from './batched-reads.ts';

export interface Statement {
  text: string;
  values?: unknown[];
  /**
   * Prepares it. Only for one of a fixed set of texts, whose parameters and results take no type
   * from a table: a prepared statement keeps those types through a migration.
   */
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

  /** For the field of a relation: the rows that are asked for at the same moment share a statement. */
  async loadById<Entity extends { id: string }>(
    entity: new () => Entity,
    id: string | null | undefined,
  ): Promise<Entity | null> {
    return id == null ? null : ((await batchedRow(this, entity, id)) ?? null);
  }

  /** As `findById`, for a row that is about to change: whoever else wants to change it waits. */
  async lockById<Entity extends { id: string }>(
    entity: EntityTarget<Entity>,
    id: string,
    where: FindOptionsWhere<Entity> = {},
  ): Promise<Entity | null> {
    return isUuid(id) ? this.lockBy(entity, { ...where, id }) : null;
  }

  async lockBy<Entity extends object>(
    entity: EntityTarget<Entity>,
    where: FindOptionsWhere<Entity>,
  ): Promise<Entity | null> {
    const row = { where };
    // PostgreSQL cannot lock the outer joins of eager relations, so those are read afterwards.
    const lock = { mode: 'for_no_key_update' } as const;
    const locked = await this.findOne(entity, { ...row, lock, loadEagerRelations: false });
    const hasEager = this.dataSource.getMetadata(entity).eagerRelations.length > 0;
    return locked && hasEager ? this.findOne(entity, row) : locked;
  }

  /** Plain SQL. Values go in `values`, never in the text. */
  async rows<Row = never>(text: string, values: unknown[] = []): Promise<Row[]> {
    const { rows } = await this.send({ text, values });
    return rows as Row[];
  }

  /**
   * For a statement whose result nobody needs. In a transaction this need not wait, so it shares a
   * round trip with whatever follows. If it fails, so does that, the commit included, for its reason.
   */
  async sendAhead(statement: Statement): Promise<void> {
    await this.send(statement);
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
    const found = await this.rows<Row & { keyPosition: number }>(forEachKey('found.*', query), [
      JSON.stringify(keys),
    ]);
    const byPosition = new Map(found.map(({ keyPosition, ...row }) => [keyPosition, row as Row]));
    return keys.map((_key, position) => byPosition.get(position));
  }

  /** As `rowForEach`, for a query whose text is fixed. It is prepared, and its rows come as JSON. */
  async jsonForEach<Row>(keys: readonly string[], query: string): Promise<(Row | undefined)[]> {
    const text = forEachKey('to_json(found.*) AS row', query);
    const { rows } = await this.send({ text, values: [JSON.stringify(keys)], isFixed: true });
    const found = rows as { keyPosition: number; row: Row }[];
    const byPosition = new Map(found.map(({ keyPosition, row }) => [keyPosition, row]));
    return keys.map((_key, position) => byPosition.get(position));
  }

  /** `source` is whatever follows FROM. */
  async countRows(source: string, values: unknown[]): Promise<number> {
    const sql = `SELECT count(*)::int FROM ${source}`;
    return (await this.oneRow<{ count: number }>(sql, values)).count;
  }
}

// LIMIT 1 keeps it an index probe for each key, whatever the planner guesses.
const forEachKey = (columns: string, query: string) => `
  SELECT position::int - 1 AS "keyPosition", ${columns}
  FROM json_array_elements_text($1) WITH ORDINALITY AS given (key, position),
    LATERAL (SELECT * FROM (${query}) candidates LIMIT 1) found`;
