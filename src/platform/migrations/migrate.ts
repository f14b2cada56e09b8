import { readdir } from 'node:fs/promises';
import { MigrationExecutor, type MigrationInterface } from 'typeorm';
import { openDataSource } from '../db/database.ts';
import { migrateJobQueue } from '../jobs/queue-schema.ts';
import type { Logger } from '../runtime/logger.ts';

type Migration = new () => MigrationInterface;

const FOLDER = new URL('../../../migrations/', import.meta.url);

async function loadMigrations(): Promise<Migration[]> {
  const files = (await readdir(FOLDER)).filter((file) => /^\d+-[\w-]+\.[jt]s$/.test(file));
  const migrations: Migration[] = [];
  for (const file of files) {
    const exported = (await import(new URL(file, FOLDER).href)) as Record<string, Migration>;
    migrations.push(...Object.values(exported));
  }
  return migrations;
}

/** Applies the pending migrations and returns their names. Instances take turns. */
export async function migrate(directUrl: string, logger: Logger): Promise<string[]> {
  const dataSource = await openDataSource(directUrl, {
    migrations: await loadMigrations(),
    logger,
  });
  try {
    const session = dataSource.createQueryRunner();
    // A migration may take long, whatever time-outs the database user has.
    await session.query('SET statement_timeout = 0; SET lock_timeout = 0');
    // The lock ends with the session, so also when the process is killed.
    await session.query(`SELECT pg_advisory_lock(hashtextextended('migrations', 0))`);
    await migrateJobQueue(directUrl, logger);
    const applied = await new MigrationExecutor(dataSource, session).executePendingMigrations();
    return applied.map((migration) => migration.name);
  } finally {
    await dataSource.destroy();
  }
}
