import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { camelCase, kebabCase, pascalCase, snakeCase } from 'change-case';
import pluralize from 'pluralize';
import { renamer } from './rename-feature.ts';
import { formatted } from './write-migration.ts';

// A new feature is a renamed copy of this one, so it follows whatever you make of that.
const MODEL = 'projects';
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
  run('node_modules/typescript/bin/tsc');
  run('--import', 'tsx', 'scripts/schema.ts');
  run('--import', 'tsx', 'scripts/new-migration.ts', name);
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
  if (existsSync(folder) || existsSync(test)) return `There is a feature named ${name} already.`;
  const isTaken = new RegExp(`^(type|enum|input) ${pascalCase(singular)} `, 'm').test(schema);
  if (isTaken) return `The schema has a type named ${pascalCase(singular)} already.`;
  const table = snakeCase(name);
  return (await hasTable(table)) ? `There is a table named ${table} already.` : undefined;
}

/** Some tables have no entity. A new entity of that name would take one over, and drop its columns. */
async function hasTable(table: string): Promise<boolean> {
  const files = await readdir('migrations');
  const sources = await Promise.all(files.map((file) => readFile(`migrations/${file}`, 'utf8')));
  return new RegExp(`CREATE (UNLOGGED )?TABLE "?${table}\\b`).test(sources.join('\n'));
}

async function copyModel(): Promise<void> {
  const rename = renamer(MODEL, name);
  const sources = (await readdir(`src/features/${MODEL}`)).map(
    (file) => `src/features/${MODEL}/${file}`,
  );
  for (const source of [...sources, `test/features/${MODEL}.test.ts`]) {
    const path = rename(source);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, await formatted(path, rename(await readFile(source, 'utf8'))));
  }
}

async function addToList(): Promise<void> {
  const [heading, lines = ''] = list.trimEnd().split('\n\n');
  const line = `export { ${camelCase(name)} } from './${name}/index.ts';`;
  await writeFile(
    FEATURE_LIST,
    `${heading}\n\n${[...lines.split('\n'), line].sort().join('\n')}\n`,
  );
}

function run(...args: string[]): void {
  execFileSync(process.execPath, args, { stdio: 'inherit' });
}
