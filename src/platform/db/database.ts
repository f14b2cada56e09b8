import DataLoader from 'dataloader';
import type pg from 'pg';
import { DataSource, TypeORMError, type MigrationInterface } from 'typeorm';
import { SetupError } from '../errors.ts';
import type { Logger } from '../runtime/logger.ts';
import type { Config } from '../settings/parse-config.ts';
import { connectionFailure } from './connection-failure.ts';
import { CONNECTION_WAIT_MS, Connections } from './connections.ts';
import { Db } from './db.ts';
import { isReadOnlyError, renewable } from './failover.ts';
import { PostgresNaming } from './naming.ts';
import { defaultShare } from './pool-share.ts';
import { SchemaWatch } from './prepared/schema-watch.ts';
import { withLeases } from './query-runners.ts';
import { refuseTenantTables } from './refused-sql.ts';
import { joinRelationsToColumns } from './relation-columns.ts';
import { scopeDataSource, scopeLazyRelations, takePool } from './data-source-scope.ts';
import { Transaction, type PoolAccess, type TransactionOptions } from './transaction.ts';
import { workFor } from './work-scope.ts';

/** A new connection has prepared nothing. Some networks forget one that is idle for four minutes. */
const KEEP_IDLE_MS = 180_000;

interface DataSourceSetup {
  entities?: (new () => object)[];
  migrations?: (new () => MigrationInterface)[];
  pool?: pg.PoolConfig;
  logger: Logger;
}

export async function openDataSource(url: string, setup: DataSourceSetup): Promise<DataSource> {
  const dataSource = new DataSource({
    type: 'postgres',
    url,
    entities: setup.entities,
    migrations: setup.migrations,
    namingStrategy: new PostgresNaming(),
    installExtensions: false,
    // Its gen_random_uuid() is built into PostgreSQL.
    uuidExtension: 'pgcrypto',
    applicationName: 'tenantry',
    connectTimeoutMS: CONNECTION_WAIT_MS,
    extra: { keepAlive: true, ...setup.pool },
    poolErrorHandler: (err: unknown) => setup.logger.warn({ err }, 'lost an idle connection'),
  });
  try {
    await dataSource.initialize();
  } catch (error) {
    if (error instanceof TypeORMError) {
      const hint = "Is each entity in its feature's list of entities?";
      throw new SetupError(`The entities are not valid. ${hint}`, [error.message]);
    }
    throw connectionFailure(url, error);
  }
  if (!(await joinRelationsToColumns(dataSource))) return dataSource;
  // TypeORM reads the decorators only when it opens.
  await dataSource.destroy();
  return openDataSource(url, setup);
}

/** Reads many keys in one statement, and answers in their order. */
export type Lookup<Key, Value> = (acrossTenants: Db, keys: readonly Key[]) => Promise<Value[]>;

export class Database {
  readonly connections: Connections;
  /** Past row-level security, and in no transaction. Not for use while a transaction is held. */
  readonly acrossTenants: Db;
  /** The data source behind `acrossTenants`. */
  readonly dataSource: DataSource;
  readonly #refuseTenantTables: (sql: string) => void;
  readonly #lookups = new Map<object, DataLoader<unknown, unknown>>();

  static async connect(
    urls: { url: string; directUrl: string },
    config: Config,
    setup: Pick<DataSourceSetup, 'entities' | 'logger'>,
  ): Promise<Database> {
    // A pooler in transaction mode keeps neither session settings nor prepared statements.
    const hasSession = urls.url === urls.directUrl;
    const pool = {
      max: config.DATABASE_POOL_SIZE,
      pipeline: true,
      idleTimeoutMillis: KEEP_IDLE_MS,
      ...(hasSession && {
        statement_timeout: config.STATEMENT_TIMEOUT_MS,
        lock_timeout: config.LOCK_TIMEOUT_MS,
      }),
    };
    const dataSource = await openDataSource(urls.url, { ...setup, pool });
    const session = hasSession ? new SchemaWatch((text) => setup.logger.warn(text)) : undefined;
    return new Database(dataSource, urls.directUrl, config, session);
  }

  private constructor(
    private readonly scoped: DataSource,
    /** For what needs a session of its own: LISTEN and migrations. */
    readonly directUrl: string,
    private readonly config: Config,
    /** Missing behind a pooler. */
    readonly session: SchemaWatch | undefined,
  ) {
    this.connections = new Connections(takePool(scoped), session);
    const renew = renewable(this.connections.pool);
    this.connections.pool.on('release', (error) => {
      if (isReadOnlyError(error)) renew();
    });
    const takeLease = () => this.connections.lease(this.#answerWithinMs, [defaultShare()]);
    this.dataSource = withLeases(scoped, takeLease);
    this.acrossTenants = new Db(this.dataSource, async (statement) => {
      const lease = await takeLease();
      return lease.send(statement).finally(() => lease.release());
    });
    Object.defineProperty(this.dataSource, 'manager', { value: this.acrossTenants });
    scopeDataSource(scoped);
    scopeLazyRelations(scoped, this.acrossTenants);
    this.#refuseTenantTables = refuseTenantTables(scoped);
  }

  /**
   * Lets lookups that start together, for whichever requests, share one statement. Nothing is
   * remembered: each answer is read after it was asked for, as fresh as a statement of its own.
   */
  lookUp<Key, Value>(lookup: Lookup<Key, Value>, key: Key): Promise<Value> {
    // Or all would wait for the share of whoever happened to ask first.
    const readAll = (keys: readonly unknown[]) =>
      workFor(
        () => 'shared lookups',
        () => lookup(this.acrossTenants, keys as Key[]),
      );
    const loader =
      this.#lookups.get(lookup) ??
      new DataLoader(readAll, {
        cache: false,
        maxBatchSize: 500,
        // Once the event loop has taken in every request that is waiting, not just this one.
        batchScheduleFn: setImmediate,
      });
    this.#lookups.set(lookup, loader);
    return loader.load(key) as Promise<Value>;
  }

  begin(options: TransactionOptions = {}, authorId?: string): Transaction {
    const mode = options.isSnapshot
      ? 'REPEATABLE READ READ ONLY'
      : `READ COMMITTED ${options.readOnly ? 'READ ONLY' : ''}`;
    const beginSql = `BEGIN ISOLATION LEVEL ${mode}${this.#timeoutsSql(options)}`;
    const answerWithinMs = options.withoutTimeouts ? 0 : this.#answerWithinMs;
    const { connections } = this;
    const named = [options.poolShare ?? []].flat();
    const pool: PoolAccess = {
      shares: named.length > 0 ? named : [defaultShare(authorId)],
      lease: (shares) => connections.lease(answerWithinMs, shares, options.maxWaitMs),
      tryShares: (shares) => connections.shares.tryToAdd(shares),
    };
    const check = options.hasNoOrganization ? this.#refuseTenantTables : undefined;
    return new Transaction(this.scoped, pool, beginSql, check);
  }

  close(): Promise<void> {
    return this.connections.pool.end();
  }

  #timeoutsSql({ withoutTimeouts, maxWaitMs }: TransactionOptions): string {
    if (this.session && !withoutTimeouts && !maxWaitMs) return '';
    const { STATEMENT_TIMEOUT_MS, LOCK_TIMEOUT_MS } = this.config;
    const [statement, lock] = withoutTimeouts
      ? [0, 0]
      : [STATEMENT_TIMEOUT_MS, maxWaitMs ?? LOCK_TIMEOUT_MS];
    return `; SET LOCAL statement_timeout = ${statement}; SET LOCAL lock_timeout = ${lock}`;
  }

  get #answerWithinMs(): number {
    return this.config.STATEMENT_TIMEOUT_MS + 5_000;
  }
}
