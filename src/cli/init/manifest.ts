import { readFileSync } from 'node:fs';
import type { Feature } from '../../platform/feature.ts';
import { packageFile } from '../../platform/runtime/package-files.ts';

/** What a project's own code imports. It must share each with us, so it gets our versions. */
const LIBRARIES = ['graphql', 'type-graphql', 'typeorm', 'zod'];

const TOOLS = ['@types/node', '@types/pg', 'prettier', 'tsx', 'typescript'];

const FOR_TESTS = [
  '@swc/core',
  '@swc/jest',
  'graphql-request',
  'jest',
  'node-html-parser',
  'tough-cookie',
];

/** `exec` lets signals reach Node. On Windows, which has no `exec`, the second half runs. */
const inForeground = (command: string) => `exec ${command} || ${command}`;

const SCRIPTS = {
  build: 'tenantry build',
  prestart: 'tenantry build',
  start: inForeground('node --max-semi-space-size=16 dist/src/main.js serve'),
  dev: inForeground('node --watch --watch-preserve-output --import tsx src/main.ts serve --dev'),
  cli: 'node --import tsx src/main.ts',
  test: 'node --experimental-vm-modules --disable-warning=ExperimentalWarning node_modules/jest/bin/jest.js',
  typecheck: 'tsc',
  schema: 'tenantry schema',
  'check:drift': 'tenantry check:drift',
  'new:feature': 'tenantry new:feature',
  'new:migration': 'tenantry new:migration',
};

type Manifest = Record<string, Record<string, unknown> | undefined>;

/** The text of a new project's package.json. */
export function projectManifest(name: string, source: string, features: Feature[]): string {
  const ours = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as Manifest;
  const versions = {
    ...ours.devDependencies,
    ...ours.peerDependencies,
    ...ours.dependencies,
    tenantry: source,
  };
  const withVersions = (names: string[]) =>
    Object.fromEntries(
      names.toSorted().map((it) => [it, (versions as Record<string, unknown>)[it]]),
    );
  const ofFeatures = features.flatMap(({ libraries = [] }) => libraries);
  const isFromGit = !/^(file|https?):/.test(source);
  const manifest = {
    name,
    private: true,
    type: 'module',
    engines: ours.engines,
    scripts: SCRIPTS,
    dependencies: withVersions(['tenantry', ...LIBRARIES, ...ofFeatures]),
    devDependencies: withVersions([...TOOLS, ...FOR_TESTS]),
    // From git, npm has to build the package.
    allowScripts: { ...ours.allowScripts, ...(isFromGit && { [source.replace(/#.*/, '')]: true }) },
    prettier: { printWidth: 100, singleQuote: true },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
