import { AsyncLocalStorage } from 'node:async_hooks';
import { Mutex, withTimeout, type MutexInterface } from 'async-mutex';
import type { DataSource, EntityManager, QueryRunner } from 'typeorm';
import { Db, type Send } from './db.ts';
import { assertIsolation, RunnerInTransaction, type Nesting } from './query-runners.ts';

type Work<Result> = (manager: EntityManager) => Promise<Result>;

const TURN_WAIT_MS = 10_000;

// With an end, because one that awaits the next in line would hold its connection for ever.
const createTurn = () =>
  withTimeout(
    new Mutex(),
    TURN_WAIT_MS,
    new Error('Waited too long for another transaction() to end.'),
  );

/** The savepoints of one transaction. */
export class Savepoints implements Nesting {
  static readonly #enclosing = new AsyncLocalStorage<MutexInterface>();
  #outermost: MutexInterface | undefined;
  depth = 1;
  /** How many are running, or waiting for their turn. */
  unfinished = 0;

  /** Side by side, going back to one savepoint would undo the other's work too. So they take turns. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = Savepoints.#enclosing.getStore() ?? (this.#outermost ??= createTurn());
    this.unfinished += 1;
    return turn
      .runExclusive(() => Savepoints.#enclosing.run(createTurn(), work))
      .finally(() => (this.unfinished -= 1));
  }
}

/** A `Db` inside a transaction that is the platform's to begin and end. */
export class TransactionDb extends Db {
  constructor(
    dataSource: DataSource,
    send: Send,
    override readonly sendAhead: Db['sendAhead'],
    private readonly savepoints: Savepoints,
    /** Counts the connection against these shares too, until the result is called. Nothing, if one is full. */
    readonly countAgainst: (shares: readonly string[]) => (() => void) | undefined,
  ) {
    super(dataSource, send, new RunnerInTransaction(dataSource, send, savepoints));
  }

  /** One more on this transaction, which its user may release. */
  createQueryRunner(): QueryRunner {
    const runner = new RunnerInTransaction(this.dataSource, this.send, this.savepoints);
    runner.manager = this.dataSource.createEntityManager(runner);
    return runner;
  }

  /** A savepoint: if the work throws, it alone is undone. */
  override async transaction<Result>(
    levelOrWork: string | Work<Result>,
    given?: Work<Result>,
  ): Promise<Result> {
    const [level, work] =
      typeof levelOrWork === 'string' ? [levelOrWork, given] : [undefined, levelOrWork];
    if (!work) throw new Error('transaction() needs the work to do.');
    // Here already, because TypeORM answers a failed start by rolling back what encloses it.
    assertIsolation(level);
    return this.savepoints.inTurn(() => super.transaction(work));
  }
}
