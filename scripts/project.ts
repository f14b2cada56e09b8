import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { App } from '../src/server/define-app.ts';

/** True in this repository or a fork of it, and false in a project that depends on it. */
export const isFork = existsSync('src/platform/feature.ts');

/** The app of the project that the command runs in. */
export async function loadProjectApp(): Promise<App> {
  if (isFork) return (await import('../src/app.ts')).app;
  return ((await import(pathToFileURL('src/app.ts').href)) as { app: App }).app;
}
