import { mkdirSync, utimesSync, watch } from 'node:fs';
import type { Feature } from '../platform/feature.ts';
import { isMigrationFile, migrationFoldersOf } from '../platform/migrations/migration-files.ts';

/**
 * Makes `node --watch` restart for a new migration. It watches only the files that were loaded, so
 * this touches the entry point. After a failed start it goes on, since a migration may be the cure.
 */
export function restartOnNewMigrations(features: Feature[]): void {
  const [, entryPoint = ''] = process.argv;
  for (const folder of migrationFoldersOf(features)) {
    mkdirSync(folder, { recursive: true });
    const watcher = watch(folder, (_event, name) => {
      if (name && isMigrationFile(name)) utimesSync(entryPoint, new Date(), new Date());
    });
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => watcher.close());
  }
}
