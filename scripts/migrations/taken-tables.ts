import { leftOutOf } from '../../src/platform/migrations/left-out.ts';
import { migrationFiles, tablesCreatedIn } from '../../src/platform/migrations/migration-files.ts';
import { isFork, loadProjectApp } from '../project.ts';

/** Some tables have no entity. A new entity of that name would take one over, and drop its columns. */
export async function hasTable(table: string): Promise<boolean> {
  return (await tablesCreatedIn(await filesThatRun())).includes(table);
}

async function filesThatRun(): Promise<string[]> {
  // A fork's databases may be from before it deleted a feature, and then have that feature's tables.
  if (isFork) return migrationFiles();
  const { features } = await loadProjectApp();
  const skipped = (await leftOutOf(features)).flatMap(({ files }) => files);
  return (await migrationFiles(features)).filter((file) => !skipped.includes(file));
}
