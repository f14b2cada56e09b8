import type { AsyncLocalStorage } from 'node:async_hooks';
import DataLoader from 'dataloader';
import { applyAccessRules, lockAccess } from '../auth/access-change.ts';
import { accessFrom, NO_ACCESS, rowAccessFrom, type Access } from '../auth/access.ts';
import { sharesOf, type Actor } from '../auth/actor.ts';
import { refuseReadOnly, requireToken } from '../auth/guards.ts';
import type { LiveAccess } from '../auth/live-check.ts';
import {
  contextOf,
  SYSTEM,
  type Author,
  type OrganizationContext,
  type Platform,
  type ViewOptions,
  type Work,
} from '../context.ts';
import type { Db } from '../db/db.ts';
import { NoRoomToWait } from '../db/pool-share.ts';
import { OPEN_ROWS, type RowAccess } from '../db/row-access.ts';
import type { Transaction } from '../db/transaction.ts';
import { workScope, type Sender } from '../db/work-scope.ts';
import { AppError } from '../errors.ts';
import type { Logger } from '../runtime/logger.ts';
import { hasOnlyChecked } from './after-commit.ts';

/** Loads many at once, and answers in the order of the keys. */
export type Batch<Value> = (ctx: RequestContext, keys: readonly string[]) => Promise<Value[]>;

export type MutationKind = 'outside-organization' | 'in-organization' | 'changes-access';

/** What each mutation field does for a request with an Idempotency-Key. */
export interface Idempotency {
  /** Before all else. Throws if another attempt has the key. */
  claim(): Promise<void>;
  /** Just before the commit, with the access that the field had. Call the result after the commit. */
  mark(used: Access[]): Promise<() => void>;
  /** Once the field has its value, which is after any `afterCommit`. */
  noteSuccess(): void;
  /** Keeps the answer from the user's other sign-ins. */
  bindToSignIn(): void;
}

/** A transaction, and what lasts as long as it does. */
interface Step {
  ctx: RequestContext;
  transaction: Transaction;
  loaders: Map<Batch<unknown>, DataLoader<string, unknown>>;
  deferred: (() => Promise<void>)[];
}

/** Its `step` keeps what a mutation field leaves running out of the transaction of the next field. */
const mutationScope: AsyncLocalStorage<{ ctx?: { db: Db }; step?: Step }> = workScope;

/**
 * The context of one GraphQL operation. It holds at most one connection at any time.
 * Apollo gives each operation a shallow copy of it, which `#private` members would not survive.
 */
export class RequestContext implements OrganizationContext {
  access: Access = NO_ACCESS;
  /** Set if the live check found that the token no longer counts. */
  tokenRefusal: AppError | undefined;
  hasCommitted = false;
  idempotency: Idempotency | undefined;
  private latest: Step | undefined;

  constructor(
    readonly platform: Platform,
    readonly actor: Actor | undefined,
    readonly request: Sender & { id: string; log: Pick<Logger, 'warn' | 'error'> },
  ) {}

  get db(): Db {
    return this.step().transaction.db;
  }

  get acrossTenants(): Db {
    return this.step().transaction.acrossTenants;
  }

  /** The actor, for code that sits behind a guard. */
  get caller(): Actor {
    return requireToken(this);
  }

  /** The caller's organization, for code that sits behind `@RequiresOrgScope`. */
  get organizationId(): string {
    if (this.access.organizationId) return this.access.organizationId;
    throw new Error('There is no organization here. Guard the field with @RequiresOrgScope.');
  }

  get author(): Author {
    return this.actor ?? SYSTEM;
  }

  inOrganization<Result>(
    id: string,
    work: Work<OrganizationContext, Result>,
    options?: ViewOptions,
  ): Promise<Result> {
    const ctx = contextOf(this.platform, this.step().transaction, this.author, (it) =>
      this.rowsIn(it),
    );
    return ctx.inOrganization(id, work, options);
  }

  /** Batches and remembers lookups for the length of the current transaction. */
  load<Value>(batch: Batch<Value>, key: string): Promise<Value> {
    const { loaders } = this.step();
    const loader = loaders.get(batch) ?? new DataLoader((keys) => batch(this, keys));
    loaders.set(batch, loader);
    return loader.load(key) as Promise<Value>;
  }

  /** The live check, in the current transaction. Only after it does `db` see an organization. */
  async checkAccess(actor = this.actor): Promise<void> {
    if (actor) this.applyLiveAccess(await this.platform.liveCheck.read(this.acrossTenants, actor));
  }

  applyLiveAccess(liveAccess: LiveAccess): void {
    if (!this.actor) return;
    this.access = NO_ACCESS;
    try {
      this.access = accessFrom(this.actor, liveAccess);
    } catch (error) {
      if (error instanceof AppError) this.tokenRefusal = error;
      throw error;
    } finally {
      this.step().transaction.enterOrganization(this.access.organizationId, this.access.rows);
    }
  }

  /** Runs one mutation field in a transaction of its own, with a live check of its own. */
  mutate<Result>(kind: MutationKind, resolve: () => Result): Promise<Awaited<Result>> {
    return this.tryToMutate(kind, resolve, []).catch((error: unknown) => {
      if (!(error instanceof NoRoomToWait)) throw error;
      // It has rolled back, and now knows whose share to queue for before it takes a connection.
      return this.tryToMutate(kind, resolve, error.shares.toSorted());
    });
  }

  private async tryToMutate<Result>(
    kind: MutationKind,
    resolve: () => Result,
    shares: string[],
  ): Promise<Awaited<Result>> {
    await this.finish();
    const writing = this.open({ readOnly: false }, shares);
    try {
      await this.idempotency?.claim();
      await this.lockAndCheck(kind);
      refuseReadOnly(this);
      const { access } = this;
      const result = await mutationScope.run(
        { ...mutationScope.getStore(), step: writing },
        resolve,
      );
      if (kind === 'changes-access') {
        await applyAccessRules(this, [this.organizationId]);
        // For the fields of the result. The caller may just have removed itself, which is no fault,
        // or have replaced its own secret, and must get to read the new one.
        await this.checkAccess(this.actor && { ...this.actor, credential: undefined }).catch(
          (error: unknown) => {
            if (error !== this.tokenRefusal) throw error;
          },
        );
      }
      const isChange = !hasOnlyChecked(result);
      const onCommit = isChange ? await this.idempotency?.mark([access, this.access]) : undefined;
      await writing.transaction.commit({ next: this.open().transaction });
      onCommit?.();
      this.hasCommitted ||= isChange;
      return result;
    } finally {
      await writing.transaction.close();
      if (this.latest === writing) this.open();
      for (const work of writing.deferred) await work();
    }
  }

  /** For what must outlast a refused mutation, such as the count of a wrong password. */
  afterTransaction(work: () => Promise<void>): void {
    this.step().deferred.push(work);
  }

  /** Prepares the next transaction, without taking a connection yet. */
  open({ readOnly } = { readOnly: true }, shares: string[] = []): Step {
    const poolShare = [...sharesOf(this.actor), ...shares];
    const transaction = this.platform.database.begin({ readOnly, poolShare });
    transaction.enterOrganization(this.access.organizationId, this.access.rows);
    return (this.latest = { ctx: this, transaction, loaders: new Map(), deferred: [] });
  }

  /** Ends the current transaction, and gives its connection back. */
  async finish(): Promise<void> {
    this.latest?.loaders.clear();
    await this.latest?.transaction.close();
  }

  /** In another organization than the token's, the caller's shares count, but no permission. */
  private async rowsIn(organizationId: string): Promise<RowAccess> {
    if (organizationId === this.access.organizationId) return this.access.rows;
    if (this.actor?.type !== 'user') return OPEN_ROWS;
    const subject = {
      ...this.actor,
      organizationId,
      supportAccessId: undefined,
      delegate: undefined,
    };
    const rows = rowAccessFrom(await this.platform.liveCheck.read(this.acrossTenants, subject), []);
    // A key or an app was given one organization, so its member's shares elsewhere do not count.
    return this.actor.delegate ? { ...rows, holderIds: [] } : rows;
  }

  private step(): Step {
    const own = mutationScope.getStore()?.step;
    const step = own?.ctx === this ? own : this.latest;
    if (step) return step;
    throw new Error('There is no transaction yet. A plugin has one from `executionDidStart` on.');
  }

  private async lockAndCheck(kind: MutationKind): Promise<void> {
    const id = this.actor?.organizationId;
    if (kind === 'outside-organization' || id === undefined) return this.checkAccess();
    if (kind === 'changes-access') {
      // Whoever will be refused must not be able to make the organization's writes wait.
      await this.checkAccess();
      if (this.access.organizationId === undefined || this.access.isReadOnly) return;
    }
    const mode = kind === 'changes-access' ? 'exclusive' : 'shared';
    // Sent in this order, so the check sees whatever the lock waited for.
    await Promise.all([lockAccess(this.acrossTenants, [id], mode), this.checkAccess()]);
  }
}
