import type DataLoader from 'dataloader';
import type { QueryResult } from 'pg';
import {
  EntityManager,
  type DataSource,
  type EntityTarget,
  type FindManyOptions,
  type FindOneOptions,
  type ObjectLiteral,
  type QueryRunner,
} from 'typeorm';
import { isUuid } from '../input.ts';
import { batchedRowOrNull } from './batched-reads.ts';
import { findFirst, lockFirst, type Filter } from './first-row.ts';
import { findByShape } from './kept-finds/kept-finds.ts';

export interface Statement {
  text: string;
  values?: unknown[];
  /** @deprecated It has no effect: statements with values are prepared anyway. */
  isFixed?: boolean;
}

export type Send = (statement: Statement) => Promise<QueryResult>;

/** TypeORM's EntityManager, over a connection that the platform manages. */
export class Db extends EntityManager {
  /** @internal For batched-reads.ts. In a WeakMap they would outlive their request by far. */
  readonly loaders = new Map<object, DataLoader<unknown, unknown>>();

  constructor(
    dataSource: DataSource,
    readonly send: Send,
    runner?: QueryRunner,
  ) {
    super(dataSource, runner);
  }

  override async find<Entity extends ObjectLiteral>(
    entity: EntityTarget<Entity>,
    options?: FindManyOptions<Entity>,
  ): Promise<Entity[]> {
    return await (findByShape(this, entity, options ?? {}) ?? super.find(entity, options));
  }

  override findBy<Entity extends ObjectLiteral>(
    entity: EntityTarget<Entity>,
    where: Filter<Entity>,
  ) {
    return this.find(entity, { where });
  }

  override async findOne<Entity extends ObjectLiteral>(
    entity: EntityTarget<Entity>,
    options: FindOneOptions<Entity>,
  ): Promise<Entity | null> {
    const found = options.where && findByShape(this, entity, { ...options, take: 1 });
    return found ? ((await found)[0] ?? null) : super.findOne(entity, options);
  }

  override async findOneBy<Entity extends ObjectLiteral>(
    entity: EntityTarget<Entity>,
    where: Filter<Entity>,
  ): Promise<Entity | null> {
    const found = findByShape(this, entity, { where, take: 1 });
    return found ? ((await found)[0] ?? null) : super.findOneBy(entity, where);
  }

  /** Finds a row by an id that a user sent, so a malformed id is simply not found. `where` must hold too. */
  async findById<Entity extends { id: string }>(
    entity: EntityTarget<Entity>,
    id: string,
    where: Filter<Entity> = {},
  ): Promise<Entity | null> {
    return isUuid(id) ? findFirst(this, entity, { where }, id) : null;
  }

  /** For the field of a relation: the rows that are asked for at the same moment share a statement. */
  loadById<Entity extends { id: string }>(
    entity: new () => Entity,
    id: string | null | undefined,
  ): Promise<Entity | null> {
    return id == null ? Promise.resolve(null) : batchedRowOrNull(this, entity, id);
  }

  /** As `findById`, for a row that is about to change: whoever else wants to change it waits. */
  async lockById<Entity extends { id: string }>(
    entity: EntityTarget<Entity>,
    id: string,
    where: Filter<Entity> = {},
  ): Promise<Entity | null> {
    return isUuid(id) ? lockFirst(this, entity, where, id) : null;
  }

  async lockBy<Entity extends object>(
    entity: EntityTarget<Entity>,
    where: Filter<Entity>,
  ): Promise<Entity | null> {
    return lockFirst(this, entity, where);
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

  /** As `rowForEach`, with rows that come as JSON. */
  async jsonForEach<Row>(keys: readonly string[], query: string): Promise<(Row | undefined)[]> {
    const text = forEachKey('to_json(found.*) AS row', query);
    const { rows } = await this.send({ text, values: [JSON.stringify(keys)] });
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
