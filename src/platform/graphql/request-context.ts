import DataLoader from 'dataloader';
import { applyAccessRules, lockAccess } from '../auth/access-change.ts';
import { accessFrom, NO_ACCESS, type Access } from '../auth/access.ts';
import type { Actor } from '../auth/actor.ts';
import { requireToken } from '../auth/guards.ts';
import { readStandingAndOrganization, type Standing } from '../auth/standing.ts';
import { SYSTEM, type Author, type Context, type Platform } from '../context.ts';
import type { Db } from '../db/db.ts';
import type { Transaction } from '../db/transaction.ts';
import { AppError } from '../errors.ts';
import type { Logger } from '../logger.ts';

/** Loads many at once, and answers in the order of the keys. */
export type Batch<Value> = (ctx: RequestContext, keys: readonly string[]) => Promise<Value[]>;

export type MutationKind = 'outside-organization' | 'in-organization' | 'changes-access';

/** The context of one GraphQL operation. It holds at most one connection at any time. */
export class RequestContext implements Context {
  access: Access = NO_ACCESS;
  /** Set if the live check found that the token no longer counts. */
  tokenRefusal: AppError | undefined;
  hasCommitted = false;
  /** The caller's organization as the last live check saw it, by column name. */
  organizationRow: Record<string, unknown> | null = null;
  #transaction: Transaction;
  readonly #deferred: (() => Promise<void>)[] = [];
  readonly #loaders = new Map<Batch<unknown>, DataLoader<string, unknown>>();

  constructor(
    readonly platform: Platform,
    readonly actor: Actor | undefined,
    readonly request: { id: string; log: Pick<Logger, 'warn' | 'error'> },
  ) {
    this.#transaction = this.#begin({ readOnly: true });
  }

  get db(): Db {
    return this.#transaction.db;
  }

  get acrossTenants(): Db {
    return this.#transaction.acrossTenants;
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

  /** Batches and remembers lookups for the length of the current transaction. */
  load<Value>(batch: Batch<Value>, key: string): Promise<Value> {
    const loader = this.#loaders.get(batch) ?? new DataLoader((keys) => batch(this, keys));
    this.#loaders.set(batch, loader);
    return loader.load(key) as Promise<Value>;
  }

  /** The live check, in the current transaction. Only after it does `db` see an organization. */
  async checkAccess(): Promise<void> {
    if (!this.actor) return;
    const standing = await readStandingAndOrganization(this.acrossTenants, this.actor);
    this.organizationRow = standing.organization;
    this.applyStanding(standing);
  }

  applyStanding(standing: Standing): void {
    if (!this.actor) return;
    this.access = NO_ACCESS;
    try {
      this.access = accessFrom(this.actor, standing);
    } catch (error) {
      if (error instanceof AppError) this.tokenRefusal = error;
      throw error;
    } finally {
      this.#transaction.enterOrganization(this.access.organizationId);
    }
  }

  /** Runs one mutation field in a transaction of its own, with a live check of its own. */
  async mutate<Result>(kind: MutationKind, resolve: () => Result): Promise<Awaited<Result>> {
    await this.reset({ readOnly: false });
    try {
      await this.#lockAndCheck(kind);
      const result = await resolve();
      if (kind === 'changes-access') {
        await applyAccessRules(this, [this.organizationId]);
        // For the fields of the result. The caller may just have removed itself, which is no fault.
        await this.checkAccess().catch((error: unknown) => {
          if (error !== this.tokenRefusal) throw error;
        });
      }
      await this.#transaction.commit();
      this.hasCommitted = true;
      return result;
    } finally {
      await this.reset({ readOnly: true });
      for (const work of this.#deferred.splice(0)) await work();
    }
  }

  /** For what must outlast a refused mutation, such as the count of a wrong password. */
  afterTransaction(work: () => Promise<void>): void {
    this.#deferred.push(work);
  }

  /** Ends the current transaction, and prepares the next without taking a connection yet. */
  async reset(options: { readOnly: boolean }): Promise<void> {
    await this.finish();
    this.#transaction = this.#begin(options);
  }

  finish(): Promise<void> {
    this.#loaders.clear();
    return this.#transaction.close();
  }

  async #lockAndCheck(kind: MutationKind): Promise<void> {
    const id = this.actor?.organizationId;
    if (kind === 'outside-organization' || id === undefined) return this.checkAccess();
    if (kind === 'changes-access') {
      // Whoever is out already must not be able to make the organization's writes wait.
      await this.checkAccess();
      if (this.access.organizationId === undefined) return;
    }
    const mode = kind === 'changes-access' ? 'exclusive' : 'shared';
    // Sent in this order, so the check sees whatever the lock waited for.
    await Promise.all([lockAccess(this.acrossTenants, [id], mode), this.checkAccess()]);
  }

  #begin({ readOnly }: { readOnly: boolean }): Transaction {
    const poolShare = this.actor?.organizationId ?? this.actor?.id ?? 'anonymous';
    const transaction = this.platform.database.begin({ readOnly, poolShare });
    transaction.enterOrganization(this.access.organizationId);
    return transaction;
  }
}
