import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import pg from 'pg';
import { remembered } from '../../runtime/remembered.ts';

/** Each takes some tens of kilobytes in PostgreSQL. */
export const MAX_PREPARED = 200;

type Callback = (error: Error | undefined, result: pg.QueryResult) => void;

interface Prepared {
  name: string;
  /** Set once the statement has run. */
  columns?: Columns;
}

/** What this file uses of pg's `Query` beyond its types. test/libraries/pg.test.ts pins it. */
interface QueryInternals {
  prepare: (connection: pg.Connection) => void;
  _result: Columns;
  _accumulateRows: boolean;
}

type Columns = Record<'fields' | '_parsers' | '_prebuiltEmptyResultObject', unknown>;

const columnsOf = ({ fields, _parsers, _prebuiltEmptyResultObject }: Columns): Columns => ({
  fields,
  _parsers,
  _prebuiltEmptyResultObject,
});

/** Remembered, or each run would copy and hash the text anew. */
const tenantKeyOf = remembered((text) => ({ key: `>${text}` }));

/** The prepared statements of one connection. The one that was used longest ago makes room. */
export class PreparedStatements {
  static readonly #ofClients = new WeakMap<pg.PoolClient, PreparedStatements>();
  readonly #dropped: string[] = [];
  readonly #byKey = new LRUCache<string, Prepared>({
    max: MAX_PREPARED,
    dispose: ({ name }) => this.#dropped.push(name),
  });
  #version: string | undefined;

  static of(client: pg.PoolClient): PreparedStatements {
    const known = this.#ofClients.get(client) ?? new PreparedStatements();
    this.#ofClients.set(client, known);
    return known;
  }

  clear(): void {
    this.#byKey.clear();
  }

  /**
   * Makes the query run as a statement that is prepared for this version of the schema. Each role
   * has its own, because PostgreSQL checks some privileges only while it plans.
   */
  query(
    version: string,
    text: string,
    values: unknown[],
    callback: Callback,
    asTenant = false,
  ): pg.Query {
    if (version !== this.#version) this.clear();
    this.#version = version;
    // `$1 IS NULL OR name = $1` needs one plan with a name, and another without.
    const nulls = values.includes(null) ? values.map((it) => +(it === null)).join('') : '';
    const key = nulls + (asTenant ? tenantKeyOf(text).key : text);
    const known = this.#byKey.get(key);
    // Preparing it may yet fail.
    if (known && !known.columns) return new pg.Query(text, values, callback);

    // Unique, so that behind a pooler that we were not told of, it cannot run another's statement.
    const prepared: Prepared = known ?? { name: randomUUID() };
    if (!known) this.#byKey.set(key, prepared);
    const query: pg.Query & QueryInternals = new pg.Query(text, values, (error, result) => {
      if (error && !known) this.#byKey.delete(key);
      else if (!known) prepared.columns = columnsOf(query._result);
      callback(error, result);
    }) as pg.Query & QueryInternals;

    query.prepare = (connection) => {
      const { name } = prepared;
      for (const name of this.#dropped.splice(0)) connection.close({ type: 'S', name }, true);
      if (!known) connection.parse({ name, text, types: [] }, true);
      connection.bind({ statement: name, values: values as string[] }, true);
      // PostgreSQL refuses to run it if its columns have changed, so they are described only once.
      if (known) Object.assign(query._result, known.columns);
      else connection.describe({ type: 'P' }, true);
      query._accumulateRows = true;
      connection.execute({}, true);
      connection.sync();
    };
    return query;
  }
}
