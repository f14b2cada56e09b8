import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, extname, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { camelCase, kebabCase, pascalCase, snakeCase } from 'change-case';
import pluralize from 'pluralize';
import { packageFile } from '../src/platform/runtime/package-files.ts';
import { hasTable } from './migrations/taken-tables.ts';
import { isFork } from './project.ts';
import { renamer } from './rename-feature.ts';
import { formatted } from './write-migration.ts';

// A new feature is a renamed copy of this template, so it follows whatever you make of that.
const MODEL = 'widgets';
const TEMPLATE = `templates/${MODEL}`;
const FEATURE_LIST = 'src/features/index.ts';

const name = kebabCase(process.argv.slice(2).join(' '));
const [folder, test] = [`src/features/${name}`, `test/features/${name}.test.ts`];
const [list, schema] = [
  await readFile(FEATURE_LIST, 'utf8'),
  await readFile('schema.graphql', 'utf8'),
];

const problem = await problemWithName();
if (problem) {
  console.error(problem);
  process.exit(1);
}

try {
  await copyModel();
  await addToList();
  run(createRequire(import.meta.url).resolve('typescript/bin/tsc'));
  runScript('schema');
  runScript('new-migration', name);
  console.log(`Wrote ${folder}/ and ${test}, and updated the feature list and schema.graphql.`);
} catch {
  await Promise.all([folder, test].map((path) => rm(path, { recursive: true, force: true })));
  await Promise.all([writeFile(FEATURE_LIST, list), writeFile('schema.graphql', schema)]);
  console.error(`Nothing was written. If the errors above are about "${name}", try a longer name.`);
  process.exitCode = 1;
}

async function problemWithName(): Promise<string | undefined> {
  const singular = pluralize.singular(name);
  if (!/^[a-z]+(-[a-z]+)*$/.test(name) || singular === name) {
    return 'Give a plural in letters, unlike its singular, as in: npm run new:feature invoices';
  }
  if (isFork && singular === pluralize.singular(MODEL)) {
    return `The tests run ${TEMPLATE} beside your features, so that name is taken. Try a longer one.`;
  }
  if (existsSync(folder) || existsSync(test)) return `There is a feature named ${name} already.`;
  const isTaken = new RegExp(`^(type|enum|input) ${pascalCase(singular)} `, 'm').test(schema);
  if (isTaken) return `The schema has a type named ${pascalCase(singular)} already.`;
  const table = snakeCase(name);
  return (await hasTable(table)) ? `There is a table named ${table} already.` : undefined;
}

async function copyModel(): Promise<void> {
  const rename = renamer(MODEL, name);
  for (const file of await readdir(packageFile(TEMPLATE))) {
    const path = file === `${MODEL}.test.ts` ? test : `${folder}/${rename(file)}`;
    const source = withoutFixture(await readFile(packageFile(`${TEMPLATE}/${file}`), 'utf8'));
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, await formatted(path, movedTo(dirname(path), rename(source))));
  }
}

/** The template's test has to add its feature to the app. A copy is in the feature list. */
function withoutFixture(source: string): string {
  return source.replace(/^import \{ withWidgets \}.*\n/m, '').replaceAll('withWidgets()', '');
}

/** Makes the imports that leave the template's folder start from the new one. */
function movedTo(destination: string, source: string): string {
  return source.replace(/(?<=from ')\.\.\/[^']+/g, (path) => {
    const target = posix.join(TEMPLATE, path);
    return isFork
      ? posix.relative(destination, target)
      : target.replace(/^(?:src\/)?(.*)\/index\.ts$/, 'tenantry/$1');
  });
}

/** Sorts the new line in among those below the last heading. */
async function addToList(): Promise<void> {
  const lines = list.trimEnd().split('\n');
  const own = lines.splice(lines.findLastIndex((line) => line.startsWith('//')) + 1);
  own.push(`export { ${camelCase(name)} } from './${name}/index.ts';`);
  await writeFile(FEATURE_LIST, [...lines, ...own.filter(Boolean).sort(), ''].join('\n'));
}

function runScript(script: string, ...args: string[]): void {
  const path = fileURLToPath(new URL(script + extname(import.meta.url), import.meta.url));
  run('--import', 'tsx', path, ...args);
}

function run(...args: string[]): void {
  execFileSync(process.execPath, args, { stdio: 'inherit' });
}
