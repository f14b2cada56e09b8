import { pino } from 'pino';
import { features } from '../src/app.ts';
import { openDataSource } from '../src/platform/db/database.ts';
import { catalogueOf } from '../src/platform/feature.ts';
import { migrate } from '../src/platform/migrations/migrate.ts';
import { startScratchPostgres } from './scratch-postgres.ts';

/** The SQL that would take a freshly migrated database to what the entities describe, and back. */
export async function entityChanges(): Promise<{ up: string[]; down: string[] }> {
  const logger = pino({ level: 'silent' });
  const postgres = await startScratchPostgres();
  try {
    await migrate(postgres.url, logger);
    const { entities } = catalogueOf(features);
    const dataSource = await openDataSource(postgres.url, {
      entities,
      logger,
      pool: { pipeline: true },
    });
    const { upQueries, downQueries } = await dataSource.driver.createSchemaBuilder().log();
    await dataSource.destroy();
    return {
      up: upQueries.map(({ query }) => query),
      down: downQueries.map(({ query }) => query).toReversed(),
    };
  } finally {
    await postgres.stop();
  }
}
