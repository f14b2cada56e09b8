import type { DataSource, QueryRunner } from 'typeorm';
import type { PostgresDriver } from 'typeorm/driver/postgres/PostgresDriver.js';
import { PostgresQueryRunner } from 'typeorm/driver/postgres/PostgresQueryRunner.js';
import type { Send } from './db.ts';
import type { Lease } from './lease.ts';

// TypeORM's own query runners, over connections that the platform manages.

/** How many of TypeORM's transactions are open. Past the first, each is a savepoint. */
export interface Nesting {
  depth: number;
}

class Runner extends PostgresQueryRunner {
  readonly #connection: Promise<object>;

  constructor({ driver }: DataSource, send: Send) {
    super(driver as PostgresDriver, 'master');
    const query = (text: string, values?: unknown[] | null) => send({ text, values: values ?? [] });
    this.#connection = Promise.resolve({ query });
  }

  override connect() {
    return this.#connection;
  }

  override stream(): Promise<never> {
    return Promise.reject(new Error('Streams are not supported. Read in pages instead.'));
  }
}

/** A runner that is inside a transaction already, as the one in `dataSource.transaction` is. */
export class RunnerInTransaction extends Runner {
  constructor(
    dataSource: DataSource,
    send: Send,
    /** Missing only while TypeORM's constructor runs. */
    readonly nesting?: Nesting,
  ) {
    super(dataSource, send);
  }

  override async startTransaction(level?: string): Promise<void> {
    assertIsolation(level);
    await super.startTransaction();
  }
}

// Savepoints are named by depth, so all runners of one transaction must count together. Accessors
// on each runner would keep its whole request in memory until the next full garbage collection.
Object.defineProperties(RunnerInTransaction.prototype, {
  isTransactionActive: { get: () => true, set: () => undefined },
  transactionDepth: {
    get(this: RunnerInTransaction) {
      return this.nesting?.depth;
    },
    set(this: RunnerInTransaction, depth: number) {
      if (this.nesting) this.nesting.depth = depth;
    },
  },
});

/** Inside a transaction, TypeORM would ignore the level without a word. */
export function assertIsolation(level: string | undefined): void {
  if (level === undefined || level === 'READ COMMITTED') return;
  throw new Error(
    `This transaction has begun as READ COMMITTED, and cannot become ${level}. Lock the rows that you read instead, with lockById.`,
  );
}

/** The data source, with runners that each lease a connection until TypeORM releases them. */
export function withLeases(dataSource: DataSource, takeLease: () => Promise<Lease>): DataSource {
  function createQueryRunner(): QueryRunner {
    let lease: Promise<Lease> | undefined;
    const runner = new Runner(dataSource, async (statement) =>
      (await (lease ??= takeLease())).send(statement),
    );
    runner.manager = dataSource.createEntityManager(runner);
    const markReleased = runner.release.bind(runner);
    runner.release = async () => {
      if (runner.isReleased) return;
      await markReleased();
      (await lease?.catch(() => undefined))?.release();
    };
    return runner;
  }
  return Object.assign(Object.create(dataSource) as DataSource, { createQueryRunner });
}
