import { readdir } from 'node:fs/promises';
import { MigrationExecutor, QueryFailedError, type MigrationInterface } from 'typeorm';
import { openDataSource } from '../db/database.ts';
import { detailOf } from '../db/errors.ts';
import { MIGRATION_LOCK, outwaitPreparedStatements } from '../db/prepared/schema-watch.ts';
import { messageOf, SetupError } from '../errors.ts';
import { migrateJobQueue } from '../jobs/queue-schema.ts';
import type { Logger } from '../runtime/logger.ts';
import { explain, type Gap, type Query } from './gaps.ts';
import { openToHostRoles, revokeUnguardedPrivileges } from './host-roles.ts';
import { ensureTenantRole } from './tenant-role.ts';
import { judgeGaps, predatingCheck, tolerating } from './tolerated-gaps.ts';

class Executor extends MigrationExecutor {
  /** In the order that they run. */
  get all() {
    return this.getMigrations();
  }
}

/** A migration that locks many tables can meet a running instance that takes them in another order. */
class Deadlock extends SetupError {}
const ATTEMPTS = 10;

type Migration = new () => MigrationInterface;

const FOLDER = new URL('../../../migrations/', import.meta.url);

export async function loadMigrations(): Promise<Migration[]> {
  const files = (await readdir(FOLDER)).filter((file) => /^\d+-[\w-]+\.[jt]s$/.test(file));
  const migrations: Migration[] = [];
  for (const file of files) {
    const exported = (await import(new URL(file, FOLDER).href)) as Record<string, Migration>;
    migrations.push(...Object.values(exported));
  }
  return migrations;
}

/**
 * Applies the pending migrations and returns their names. Instances take turns. If the database
 * then has a gap between tenants, it throws, and none of them is applied.
 */
export async function migrate(
  directUrl: string,
  logger: Logger,
  {
    migrations,
    onGaps = refuse,
  }: { migrations?: Migration[]; onGaps?: (gaps: Gap[]) => void } = {},
): Promise<string[]> {
  migrations ??= await loadMigrations();
  const dataSource = await openDataSource(directUrl, { migrations, logger });
  try {
    const session = dataSource.createQueryRunner();
    // A migration may take long, whatever time-outs the database user has.
    await session.query('SET statement_timeout = 0; SET lock_timeout = 0');
    // The lock ends with the session, so also when the process is killed.
    await session.query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
    await ensureTenantRole((sql, values) => session.manager.query(sql, values));
    await migrateJobQueue(directUrl, logger);

    const executor = new Executor(dataSource, session);
    if ((await executor.getPendingMigrations()).length > 0) {
      await outwaitPreparedStatements((sql, values) => session.manager.query(sql, values));
    }

    const applyAll = () =>
      session.manager.transaction(async (manager) => {
        const query: Query = (sql, values) => manager.query(sql, values);
        const applied = await applyPending(executor, query);
        const { refused, tolerated } = await judgeGaps(query);
        for (const gap of tolerated) logger.warn(explain(gap));
        if (refused.length > 0) onGaps(refused);
        await revokeUnguardedPrivileges(query);
        for (const warning of await openToHostRoles(query)) logger.warn(warning);
        return applied;
      });
    for (let attempt = 1; ; attempt += 1) {
      try {
        return await applyAll();
      } catch (error) {
        if (!(error instanceof Deadlock) || attempt === ATTEMPTS) throw error;
        logger.warn({ err: error }, 'migrating again after a deadlock');
      }
    }
  } finally {
    await dataSource.destroy();
  }
}

async function applyPending(executor: Executor, query: Query): Promise<string[]> {
  const pending = await executor.getPendingMigrations();
  const old = await predatingCheck(query, executor.all);
  async function apply({ isOld }: { isOld: boolean }) {
    for (const migration of pending.filter(({ name }) => old.has(name) === isOld)) {
      await executor.executeMigration(migration).catch((error: unknown) => {
        const isDeadlock =
          error instanceof QueryFailedError && 'code' in error && error.code === '40P01';
        throw new (isDeadlock ? Deadlock : SetupError)(
          `The migration ${migration.name} failed: ${messageOf(error)}`,
          detailOf(error),
        );
      });
    }
  }

  if (pending.some(({ name }) => old.has(name)))
    await tolerating(query, () => apply({ isOld: true }));
  await apply({ isOld: false });
  return pending.map(({ name }) => name);
}

function refuse(gaps: Gap[]): never {
  throw new SetupError('The database would not keep tenants apart, so nothing was migrated:', [
    ...gaps.map(explain),
    "If one of these is global on purpose, say so: COMMENT ON … IS 'Global: <the reason>'.",
    'If a migration from before this check made it, see "If your fork is older" in docs/forking.md.',
  ]);
}
