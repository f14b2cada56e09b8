import { pino } from 'pino';
import { SetupError } from '../../src/platform/errors.ts';
import { catalogueOf } from '../../src/platform/feature.ts';
import type { Gap } from '../../src/platform/migrations/gaps.ts';
import { migrate } from '../../src/platform/migrations/migrate.ts';
import { loadProjectApp } from '../project.ts';
import { startScratchPostgres } from '../scratch-postgres.ts';
import { entityChanges } from './entity-changes.ts';

const logger = pino(
  { level: 'warn' },
  { write: (line) => console.warn(`Warning: ${(JSON.parse(line) as { msg: string }).msg}`) },
);

/**
 * Migrates an empty database, and compares it with the entities. Its gaps between tenants go to
 * `onGaps`, and without that they end the script, as any other mistake in the setup does.
 */
export async function inspectMigrations(onGaps?: (gaps: Gap[]) => void) {
  const { features } = await loadProjectApp();
  const postgres = await startScratchPostgres();
  const inspect = async () => {
    await migrate(postgres.url, logger, { features, onGaps });
    return entityChanges(postgres.url, catalogueOf(features).entities);
  };
  try {
    return await inspect().finally(() => postgres.stop());
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}
