import { nextTick } from 'node:process';
import pg, { type QueryResult } from 'pg';
import type { DataSource } from 'typeorm';
import type { Db, Statement } from './db.ts';
import type { Lease } from './lease.ts';
import { assertKeepsRole, assertKeepsTransaction } from './refused-sql.ts';
import { OPEN_ROWS, type RowAccess } from './row-access.ts';
import { traitsOf } from './sql-traits.ts';
import { Savepoints, TransactionDb } from './transaction-db.ts';

export interface TransactionOptions {
  /**
   * Whose share of the pool the connection counts against: by default the author's, or else the
   * caller's. Name the organization whose access lock the work will take.
   */
  poolShare?: string | string[];
  /** Gives up sooner than usual on a share of the pool, or on a lock. */
  maxWaitMs?: number;
  readOnly?: boolean;
  /** Read-only, and every statement sees the database as the first one did. */
  isSnapshot?: boolean;
  /** For bulk work from the CLI, which may take and wait as long as it needs. */
  withoutTimeouts?: boolean;
  /** Makes it an error to use a tenant table through `db`, which could only find nothing. */
  hasNoOrganization?: boolean;
}

export interface PoolAccess {
  /** Those that the transaction queues for, before it takes a connection. */
  shares: string[];
  lease: (shares: string[]) => Promise<Lease>;
  tryShares: (shares: string[]) => (() => void) | undefined;
}

/** The values for BECOME_TENANT. */
type TenantView = [organizationId: string, sees: string, holderIds: string];

/** Whose view a statement takes: the owner's, the current organization's, or a named one's. */
type View = 'owner' | 'tenant' | TenantView;

const viewOf = (organizationId: string, { sees, holderIds }: RowAccess): TenantView => [
  organizationId,
  sees,
  `{${holderIds.join()}}`,
];
const NO_ORGANIZATION = viewOf('', OPEN_ROWS);

const IN_FAILED_TRANSACTION = '25P02';

const BECOME_OWNER = { text: `SELECT set_config('role', $1, true)`, values: ['none'] };
// Policies make a statement look so costly that PostgreSQL would compile it, for longer than it runs.
const BECOME_TENANT = `
  SELECT WHERE concat(
    set_config('role', tenant_role(), true), set_config('app.organization_id', $1, true),
    set_config('tenantry.sees', $2, true), set_config('tenantry.holder_ids', $3, true),
    set_config('jit', 'off', true)
  ) IS NULL`;

/**
 * One transaction with two views of it: `db` runs under the tenant role, `acrossTenants` as the
 * tables' owner. The role travels ahead of each statement that needs a change, so resolvers that
 * run side by side cannot borrow each other's. No connection is taken until the first statement.
 */
export class Transaction {
  readonly #savepoints = new Savepoints();
  readonly #views: { tenant?: Db; owner?: Db } = {};
  #lastUnawaited: Promise<unknown> | undefined;
  #lease: Promise<Lease> | undefined;
  /** The last change of role that was sent: 'owner', or a tenant's view as text. */
  #role: string | undefined = 'owner';
  #current = NO_ORGANIZATION;
  #failure: pg.DatabaseError | undefined;
  #hasBegun = false;
  #hasEnded = false;
  #next: Promise<Transaction | undefined> | undefined;

  constructor(
    private readonly dataSource: DataSource,
    private readonly pool: PoolAccess,
    private readonly beginSql: string,
    private readonly checkWithoutOrganization?: (sql: string) => void,
  ) {}

  get db(): Db {
    return (this.#views.tenant ??= this.#dbAs('tenant'));
  }

  get acrossTenants(): Db {
    return (this.#views.owner ??= this.#dbAs('owner'));
  }

  /** Chooses the organization that `db` sees. Without one it sees no tenant's rows. */
  enterOrganization(organizationId: string | undefined, rows = OPEN_ROWS): void {
    this.#current = organizationId === undefined ? NO_ORGANIZATION : viewOf(organizationId, rows);
  }

  /** A further view, as one organization sees the database. */
  dbOf(organizationId: string, rows = OPEN_ROWS): Db {
    return this.#dbAs(viewOf(organizationId, rows));
  }

  /** Commits if the work succeeds, and rolls back if it throws. */
  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      const result = await work();
      await this.commit();
      return result;
    } finally {
      await this.close();
    }
  }

  /** Entities and pages keep the `Db` that made them. What they read later is sent to `next`. */
  commit({ next }: { next?: Transaction } = {}): Promise<void> {
    const committed = this.#commit();
    this.#next = committed.then(
      () => next,
      () => undefined,
    );
    return committed;
  }

  /** Rolls back whatever is not committed. Safe to call twice, and never throws. */
  async close(): Promise<void> {
    const lease = await this.#end()?.catch(() => undefined);
    await lease?.discard();
  }

  async #commit(): Promise<void> {
    if (this.#savepoints.unfinished > 0) {
      throw new Error('A transaction() was left half done, so nothing was committed. Await it.');
    }
    const lease = await this.#end();
    const result = await lease?.send({ text: 'COMMIT' }).finally(() => lease.release());
    if (result?.command === 'ROLLBACK') {
      await this.#lastUnawaited;
      throw new Error('A statement failed and its error was swallowed, so nothing was committed.');
    }
  }

  #dbAs(view: View): Db {
    const send = (statement: Statement) => this.#send(view, statement);
    const sendAhead = (statement: Statement) => this.#sendAhead(view, statement);
    return new TransactionDb(
      this.dataSource,
      send,
      sendAhead,
      this.#savepoints,
      this.#countAgainst,
    );
  }

  readonly #countAgainst: TransactionDb['countAgainst'] = (shares) => {
    const further = shares.filter((share) => !this.pool.shares.includes(share));
    if (further.length === 0) return () => undefined;
    // Waiting for a share with a connection in hand is just what shares are there to prevent.
    if (this.#lease) return this.pool.tryShares(further);
    this.pool.shares.push(...further.toSorted());
    return () => undefined;
  };

  async #sendAhead(view: View, statement: Statement): Promise<void> {
    // A failure inside a savepoint must be heard there, or the wrong one might be undone.
    const mayGoAhead = this.#hasBegun && !this.#hasEnded && this.#savepoints.unfinished === 0;
    const answer = this.#send(view, statement);
    if (mayGoAhead) this.#lastUnawaited = answer;
    // By the next tick it is on its way, or has been refused without PostgreSQL's knowledge.
    await (mayGoAhead ? Promise.race([answer, new Promise((go) => nextTick(go))]) : answer);
  }

  async #send(view: View, statement: Statement): Promise<QueryResult> {
    if (this.#hasEnded) {
      const next = await this.#next;
      if (next) return next.#send(view, statement);
      throw new Error('The transaction has ended. Await all database work before you return.');
    }
    assertKeepsTransaction(statement.text);
    if (view !== 'owner') assertKeepsRole(statement.text);
    if (view === 'tenant') this.checkWithoutOrganization?.(statement.text);
    const goesBack = traitsOf(statement.text).goesBackToSavepoint;

    const lease = await (this.#lease ??= this.pool.lease(this.pool.shares));
    const send = (next: Statement) =>
      lease.send(next, view !== 'owner').catch(this.#explainFailure);
    // A failed transaction accepts the way back and nothing else, not even a change of role.
    const preamble = goesBack && this.#hasBegun ? [] : this.#preambleFor(view).map(send);
    // Going back to a savepoint also brings back the role that was in force there.
    if (goesBack) this.#role = undefined;
    const result = send(statement);
    if (preamble.length > 0) await Promise.all([...preamble, result]);
    return result;
  }

  /** Once one statement has failed, the rest say only that. They fail for its reason. */
  readonly #explainFailure = (error: unknown): never => {
    if (!(error instanceof pg.DatabaseError)) throw error;
    if (error.code !== IN_FAILED_TRANSACTION) this.#failure = error;
    throw this.#failure ?? error;
  };

  #preambleFor(view: View): Statement[] {
    const values = view === 'tenant' ? this.#current : view;
    const role = String(values);
    const statements: Statement[] = this.#hasBegun ? [] : [{ text: this.beginSql }];
    if (role !== this.#role) {
      statements.push(values === 'owner' ? BECOME_OWNER : { text: BECOME_TENANT, values });
    }
    this.#hasBegun = true;
    this.#role = role;
    return statements;
  }

  /** Returns the connection to end the transaction on, unless there is none or that is done. */
  #end(): Promise<Lease> | undefined {
    const lease = this.#hasEnded ? undefined : this.#lease;
    this.#hasEnded = true;
    return lease;
  }
}
