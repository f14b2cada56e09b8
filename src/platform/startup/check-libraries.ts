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
  const { dependencies, peerDependencies = {} } = manifestIn(ours);
  const ranges = { ...dependencies, ...peerDependencies };
  const install = (names: string[]) =>
    `npm install ${names.map((name) => (ranges[name] ? `"${name}@${ranges[name]}"` : name)).join(' ')}`;

  // Only an app of the project's own has code that imports the project's copies.
  const isOwnApp = features.some(({ migrationFolders }) => migrationFolders?.length);
  // A peer that the project does not name may have come with a test tool, which production lacks.
  const named = (isOwnApp && manifestIn(project).dependencies) || {};
  const isUnnamed = (name: string) =>
    'tenantry' in named && name in peerDependencies && !(name in named);
  // One that our package.json does not name is for a project's own feature, which looks from there.
  const missing = [...new Set(features.flatMap(({ libraries = [] }) => libraries))].filter(
    (name) =>
      isUnnamed(name) ||
      (!findPackage(name, ours) && (name in ranges || !findPackage(name, project))),
  );
  if (missing.length > 0) {
    throw new SetupError('The listed features need libraries that are not installed. Run:', [
      install(missing),
    ]);
  }

  if (!isOwnApp) return;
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

type Manifest = Record<string, Record<string, string> | undefined>;

function manifestIn(folder: string): Manifest {
  const path = join(folder, 'package.json');
  return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as Manifest) : {};
}

/** The folder that an import from `from` leads to. Many packages' `exports` refuse `require.resolve`. */
function findPackage(name: string, from: string): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return realpathSync(folder);
  return from === dirname(from) ? undefined : findPackage(name, dirname(from));
}
