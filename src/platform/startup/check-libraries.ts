import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SetupError } from '../errors.ts';
import type { Feature } from '../feature.ts';
import { packageFile } from '../runtime/package-files.ts';

/** Each knows only the classes and types that were made with the same copy of it. */
const SHARED = ['graphql', 'type-graphql', 'typeorm'];

/** Stops the start over a library that is missing, or that is there twice. It loads none of them. */
export function checkLibraries(features: Feature[]): void {
  const [ours, project] = [packageFile('.'), process.cwd()];
  const { dependencies, peerDependencies } = JSON.parse(
    readFileSync(packageFile('package.json'), 'utf8'),
  ) as Record<string, Record<string, string> | undefined>;
  const ranges = { ...dependencies, ...peerDependencies };
  const install = (names: string[]) =>
    `npm install ${names.map((name) => (ranges[name] ? `"${name}@${ranges[name]}"` : name)).join(' ')}`;

  // One that our package.json does not name is for a project's own feature, which looks from there.
  const missing = [...new Set(features.flatMap(({ libraries = [] }) => libraries))].filter(
    (name) => !findPackage(name, ours) && (name in ranges || !findPackage(name, project)),
  );
  if (missing.length > 0) {
    throw new SetupError('The listed features need libraries that are not installed. Run:', [
      install(missing),
    ]);
  }

  // Only an app of the project's own has code that imports the project's copies.
  if (!features.some(({ migrationFolders }) => migrationFolders?.length)) return;
  const twice = SHARED.filter((name) => {
    const theirs = findPackage(name, project);
    return theirs !== undefined && theirs !== findPackage(name, ours);
  });
  if (twice.length > 0) {
    throw new SetupError(
      `This project and Tenantry must share one copy of ${twice.join(', ')}, and each has its own. Run:`,
      [install(twice), 'npm dedupe'],
    );
  }
}

/** The folder that an import from `from` leads to. Many packages' `exports` refuse `require.resolve`. */
function findPackage(name: string, from: string): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return realpathSync(folder);
  return from === dirname(from) ? undefined : findPackage(name, dirname(from));
}
