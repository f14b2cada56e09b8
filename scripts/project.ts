import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { SetupError } from '../src/platform/errors.ts';
import { catalogueOf } from '../src/platform/feature.ts';
import { checkFeatures } from '../src/platform/startup/check-features.ts';
import type { App } from '../src/server/define-app.ts';

/** True in this repository or a fork of it, and false in a project that depends on it. */
export const isFork = existsSync('src/platform/feature.ts');

/** The app of the project that the command runs in. A mistake in its setup ends the script. */
export async function loadProjectApp(): Promise<App> {
  try {
    const { app } = isFork
      ? await import('../src/app.ts')
      : ((await import(pathToFileURL('src/app.ts').href)) as { app: App });
    checkFeatures(catalogueOf(app.features));
    return app;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}
