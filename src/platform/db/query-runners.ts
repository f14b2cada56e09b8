import type { DataSource, QueryRunner } from 'typeorm';
import type { Send } from './db.ts';
import type { Lease } from './lease.ts';

// TypeORM's own query runners, over connections that the platform manages.

/** How many of TypeORM's transactions are open. Past the first, each is a savepoint. */
export interface Nesting {
  depth: number;
}

/** A runner that is inside a transaction already, as the one in `dataSource.transaction` is. */
export function runnerInTransaction(dataSource: DataSource, send: Send, nesting: Nesting) {
  const runner = runnerOver(dataSource, send);
  const startSavepoint = runner.startTransaction.bind(runner);
  runner.startTransaction = async (level) => {
    assertIsolation(level);
    await startSavepoint();
  };
  // Savepoints are named by depth, so all runners of one transaction must count together.
  return Object.defineProperties(runner, {
    isTransactionActive: { get: () => true, set: () => undefined },
    transactionDepth: { get: () => nesting.depth, set: (depth: number) => (nesting.depth = depth) },
  });
}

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
    const runner = runnerOver(dataSource, async (statement) =>
      (await (lease ??= takeLease())).send(statement),
    );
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

function runnerOver(dataSource: DataSource, send: Send): QueryRunner {
  const connection = { query: (text: string, values?: unknown[]) => send({ text, values }) };
  const runner = dataSource.driver.createQueryRunner('master');
  return Object.assign(runner, {
    manager: dataSource.createEntityManager(runner),
    connect: () => Promise.resolve(connection),
    stream: () => Promise.reject(new Error('Streams are not supported. Read in pages instead.')),
  });
}
