import pg from 'pg';
import { pino } from 'pino';
import type { DataSource } from 'typeorm';
import type { Query } from 'typeorm/driver/Query.js';
import { openDataSource } from '../../src/platform/db/database.ts';
import type { Catalogue } from '../../src/platform/feature.ts';
import { isolateEntities } from './isolate-entities.ts';
import { isolateStatement, isolateTables } from './isolate-statements.ts';
import { keepUnknown } from './keep-unknown.ts';
import { withSharing } from './share-tables.ts';

const SHARED_COUNTER =
  'All tenants share one counter, so the gaps in its numbers tell how busy the others are.';

export interface Changes {
  up: string[];
  down: string[];
  /** What the author should know. */
  notes: string[];
}

/** The SQL that would take a migrated database to what the entities describe, and back. */
export async function entityChanges(
  url: string,
  entities: Catalogue['entities'],
): Promise<Changes> {
  const setup = { entities, logger: pino({ level: 'silent' }), pool: { pipeline: true } };
  const dataSource = await openDataSource(url, setup);
  try {
    const names = dataSource.entityMetadatas.map(({ tablePath }) => tablePath);
    const stored = await dataSource.createQueryRunner().getTables(names);
    isolateEntities(dataSource, stored);
    keepUnknown(dataSource);
    const { upQueries, downQueries } = await dataSource.driver.createSchemaBuilder().log();

    const statementsOf = (queries: Query[]) =>
      queries.flatMap((query) => isolateStatement(dataSource, withValues(dataSource, query)));
    const tables = isolateTables(dataSource, stored);
    const up = [...statementsOf(upQueries), ...tables.up];
    const down = [...tables.down, ...statementsOf(downQueries.toReversed())];
    const unreadable = up.flatMap((sql) => /^CREATE MATERIALIZED VIEW (\S+)/.exec(sql)?.[1] ?? []);
    return {
      ...(await withSharing(dataSource, { up, down })),
      notes: [
        ...tables.notes,
        ...(up.some((sql) => sql.includes('pg_get_serial_sequence')) ? [SHARED_COUNTER] : []),
        ...unreadable.map((name) => `${name} holds all tenants' rows, so ctx.db cannot read it.`),
      ],
    };
  } finally {
    await dataSource.destroy();
  }
}

/** TypeORM notes views and generated columns in a table, under the name of this scratch database. */
function withValues({ driver }: DataSource, { query, parameters = [] }: Query): string {
  const values = parameters as unknown[];
  if (values.length === 0) return query;
  return query.replace(/\$(\d+)/g, (_all, number: string) => {
    const value = String(values[Number(number) - 1]);
    if (value === driver.database) return 'current_database()';
    return value === driver.schema ? 'current_schema' : pg.escapeLiteral(value).trim();
  });
}
