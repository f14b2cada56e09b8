import { existsSync, readdirSync, readFileSync } from 'node:fs';

const read = (path) => readFileSync(path, 'utf8');

const [section] = /^## Library internals$.*?^## /ms.exec(read('docs/architecture.md'));

/** A fork that deletes a feature may uninstall its libraries, and keep the manual as it is. */
function isOfDeletedFeature(row) {
  const folder = /src\/features\/[\w-]+/.exec(row)?.[0];
  return folder !== undefined && !existsSync(folder);
}

const listed = new Set(
  section
    .match(/^\| `.*/gm)
    .filter((row) => !isOfDeletedFeature(row))
    .flatMap((row) => row.split('|')[1].match(/[^`,\s]+/g)),
);

/** Matches `from 'a/b'`, `import 'a/b'`, `import('a/b')`, `require('a/b')` and `resolve('a/b')`. */
const IMPORT_WITH_PATH =
  /(?:\bfrom |\bimport |\b(?:import|require|resolve)\(\s*|\.url\)\(\s*)'((?:@[\w.-]+\/)?\w[\w.-]*)(\/[\w./-]+)'/g;

/** A path that the library's `exports` names one by one is public. One that a `*` lets through is not. */
function isEntryPoint(library, path) {
  const { exports = {} } = JSON.parse(read(`node_modules/${library}/package.json`));
  return Object.hasOwn(exports, `.${path}`);
}

const deepImports = readdirSync('src', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) =>
    [...read(`src/${file}`).matchAll(IMPORT_WITH_PATH)]
      .filter(([, library, path]) => library !== 'tenantry' && !isEntryPoint(library, path))
      .map(([, library, path]) => ({ library, path, file })),
  );

test.each([...listed])('%s, whose internals we rely on, has an exact version', (library) => {
  const { dependencies, devDependencies, peerDependencies } = JSON.parse(read('package.json'));
  const versions = [dependencies, devDependencies, peerDependencies].flatMap(
    (list) => list?.[library] ?? [],
  );
  expect([...new Set(versions)]).toEqual([expect.stringMatching(/^\d+\.\d+\.\d+(-[\w.]+)?$/)]);
});

test('docs/architecture.md lists every library that src/ imports an inner file of', () => {
  // Or a pattern that finds nothing would pass.
  expect(deepImports.map(({ library }) => library)).toContain('typeorm');
  expect(deepImports.filter(({ library }) => !listed.has(library))).toEqual([]);
});
