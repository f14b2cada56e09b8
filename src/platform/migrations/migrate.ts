import { MigrationExecutor, QueryFailedError, type Migration, type QueryRunner } from 'typeorm';
import { openDataSource } from '../db/database.ts';
import { detailOf } from '../db/errors.ts';
import { MIGRATION_LOCK, outwaitPreparedStatements } from '../db/prepared/schema-watch.ts';
import { messageOf, SetupError } from '../errors.ts';
import type { Feature } from '../feature.ts';
import { migrateJobQueue } from '../jobs/queue-schema.ts';
import type { Logger } from '../runtime/logger.ts';
import { fromFirstDraft, waitingWithDrafts } from './drafts.ts';
import { explain, type Gap, type Query } from './gaps.ts';
import { openToHostRoles, revokeUnguardedPrivileges } from './host-roles.ts';
import { clashesWith, leftOutOf, missedBy, type LeftOut, type Reason } from './left-out.ts';
import { classesIn, migrationFiles, type MigrationClass } from './migration-files.ts';
import { ensureTenantRole } from './tenant-role.ts';
import {
  judgeGaps,
  predatingCheck,
  tolerateChildrenOfProjects,
  tolerating,
} from './tolerated-gaps.ts';

class Executor extends MigrationExecutor {
  /** In the order that they run. */
  get all() {
    return this.getMigrations();
  }
}

class Failure extends SetupError {
  readonly reason: Reason;

  constructor({ name }: Migration, error: unknown) {
    const message = messageOf(error);
    super(`The migration ${name} failed: ${message}`, detailOf(error));
    const hasCode = error instanceof QueryFailedError && 'code' in error;
    this.reason = { message, code: hasCode ? String(error.code) : undefined };
  }
}

const DEADLOCK = '40P01';
const ATTEMPTS = 10;

export const loadMigrations = async (features: Feature[] = []) =>
  classesIn(await migrationFiles(features));

interface Options {
  /** The app's. Without them, all of our migrations run, and no others. */
  features?: Feature[];
  /** In place of those in the folders. */
  migrations?: MigrationClass[];
  onGaps?: (gaps: Gap[]) => void;
}

/**
 * Applies the pending migrations and returns their names. Instances take turns. If the database
 * then has a gap between tenants, it throws, and none of them is applied.
 */
export async function migrate(
  directUrl: string,
  logger: Logger,
  { features, migrations, onGaps = refuse }: Options = {},
): Promise<string[]> {
  migrations ??= await loadMigrations(features);
  const dataSource = await openDataSource(directUrl, { migrations, logger });
  try {
    const session = dataSource.createQueryRunner();
    const query: Query = (sql, values) => session.manager.query(sql, values);
    // A migration may take long, whatever time-outs the database user has.
    await query('SET statement_timeout = 0; SET lock_timeout = 0');
    // The lock ends with the session, so also when the process is killed.
    await query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
    await ensureTenantRole(query);
    await migrateJobQueue(directUrl, logger);

    const executor = new Executor(dataSource, session);
    const executed = (await executor.getExecutedMigrations()).map(({ name }) => name);
    const pending = executor.all.filter(({ name }) => !executed.includes(name));
    const waiting = features?.includes(waitingWithDrafts) ? fromFirstDraft(pending) : [];
    if (waiting[0]) {
      logger.warn(
        `${waiting[0].name} is a draft, so it and any later migrations wait. Delete its line with isDraft when it is ready.`,
      );
    }
    const dueWithout = (leftOut: LeftOut[]) =>
      pending.filter(
        (it) => !waiting.includes(it) && !leftOut.some(({ names }) => names.includes(it.name)),
      );
    const leftOut = features ? await leftOutOf(features, executed) : [];
    if (dueWithout(leftOut).length > 0) await outwaitPreparedStatements(query);

    return await withRetries(leftOut, logger, (skipped) =>
      inTransaction(session, async () => {
        const due = dueWithout(skipped);
        await apply(due, executor, query);
        const { refused, tolerated } = await judgeGaps(query);
        for (const gap of tolerated) logger.warn(explain(gap));
        if (refused.length > 0) onGaps(refused);
        await revokeUnguardedPrivileges(query);
        for (const warning of await openToHostRoles(query)) logger.warn(warning);
        return due.map(({ name }) => name);
      }),
    );
  } finally {
    await dataSource.destroy();
  }
}

async function inTransaction(session: QueryRunner, work: () => Promise<string[]>) {
  // This empties TypeORM's cache of tables, which outlives the rollback of an earlier attempt.
  await session.getTables([]);
  return session.manager.transaction(work);
}

/** Tries again after a deadlock, and with the tables of a left-out feature if they were missed. */
async function withRetries(
  leftOut: LeftOut[],
  logger: Logger,
  applyWithout: (leftOut: LeftOut[]) => Promise<string[]>,
): Promise<string[]> {
  const added: LeftOut[] = [];
  let earlier: Failure | undefined;
  for (let deadlocks = 0; ;) {
    const skipped = leftOut.filter((it) => !added.includes(it));
    try {
      const applied = await applyWithout(skipped);
      for (const { feature } of added) logger.info(`migrated ${feature}, which a migration needs`);
      return applied;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      // A migration that locks many tables can meet a running instance that takes them in another order.
      if (error.reason.code === DEADLOCK) {
        if ((deadlocks += 1) === ATTEMPTS) throw error;
        logger.warn({ err: error }, 'migrating again after a deadlock');
        continue;
      }
      // The project has a table of that name itself, so ours is not what was missing.
      if (earlier && (await clashesWith(error.reason, added))) throw earlier;
      const missed = await missedBy(error.reason, skipped);
      if (missed.length === 0) throw error;
      added.push(...missed);
      earlier = error;
    }
  }
}

async function apply(due: Migration[], executor: Executor, query: Query): Promise<void> {
  const old = await predatingCheck(query, executor.all);
  async function applyThose({ isOld }: { isOld: boolean }) {
    for (const migration of due.filter(({ name }) => old.has(name) === isOld)) {
      await executor.executeMigration(migration).catch((error: unknown) => {
        throw new Failure(migration, error);
      });
    }
  }

  if (due.some(({ name }) => old.has(name)))
    await tolerating(query, () => applyThose({ isOld: true }));
  await applyThose({ isOld: false });
  await tolerateChildrenOfProjects(query, due);
}

function refuse(gaps: Gap[]): never {
  throw new SetupError('The database would not keep tenants apart, so nothing was migrated:', [
    ...gaps.map(explain),
    "If one of these is global on purpose, say so: COMMENT ON … IS 'Global: <the reason>'.",
    'If a migration from before this check made it, see "If your fork is older" in docs/upgrading.md.',
  ]);
}
