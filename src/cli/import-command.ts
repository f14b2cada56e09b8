import 'reflect-metadata';
import { describeChanges } from '../features/import/changes.ts';
import { rolledBack } from '../features/import/dry-run.ts';
import { importersOf, openImportFile } from '../features/import/import-file.ts';
import { importSource } from '../features/import/import.service.ts';
import { SetupError } from '../platform/errors.ts';
import { catalogueOf } from '../platform/feature.ts';
import type { Progress } from '../platform/importer.ts';
import { checkFeatures } from '../platform/startup/check-features.ts';
import type { App } from '../server/define-app.ts';
import { withTransaction } from './with-app.ts';

export interface ImportOptions {
  dryRun?: boolean;
  from?: string;
  hashConfig?: string;
}

const MAX_PROBLEMS = 100;

const progress: Progress = (what, done, total) => console.log(`${what}: ${done} of ${total}`);

export function importFile(app: App, path: string, options: ImportOptions = {}): Promise<void> {
  // The file is read before the app is opened, which would check this.
  checkFeatures(catalogueOf(app.features));
  return run(app, path, options).catch(async (error: unknown) => {
    if (!(error instanceof SetupError)) throw error;
    const refusal = shortened(error);
    for (const { products, recognizes } of importersOf(app.features)) {
      if (options.from === undefined && products && (await recognizes?.(path))) {
        refusal.message += `\nIf this is another product's export, add --from ${products.join('|')}.`;
      }
    }
    throw refusal;
  });
}

async function run(
  app: App,
  path: string,
  { dryRun, from, hashConfig }: ImportOptions,
): Promise<void> {
  if (hashConfig !== undefined && from === undefined) {
    throw new SetupError('--hash-config goes with --from firebase.');
  }
  console.log(`Reading ${path}`);
  // Before the database is opened, so that an unreadable file is reported at once.
  const read = await openImportFile(path, app.features, { from, hashConfig, progress });
  await withTransaction(async (ctx) => {
    console.log(`Checking ${path}`);
    const work = () => importSource(ctx, read, progress);
    const { notes, changes } = await (dryRun ? rolledBack(ctx, work) : work());
    return [
      ...notes,
      describeChanges(dryRun ? 'Would change' : 'Changed', changes),
      dryRun ? `This was a dry run of ${path}. Nothing was imported.` : `Imported ${path}.`,
    ].join('\n');
  }, app);
}

function shortened(error: SetupError): SetupError {
  const { message, problems } = error;
  if (problems.length <= MAX_PROBLEMS) return error;
  return new SetupError(message.slice(0, message.indexOf('\n')), [
    ...problems.slice(0, MAX_PROBLEMS),
    `and at least ${problems.length - MAX_PROBLEMS} more`,
  ]);
}
