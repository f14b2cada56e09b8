import { execFileSync } from 'node:child_process';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SetupError } from '../src/platform/errors.ts';
import { SHARING_LINE } from './feature/add-sharing.ts';
import { placesOf } from './feature/draft.ts';
import { planFeature } from './feature/plan.ts';
import { parseRequest } from './feature/request.ts';

const FEATURE_LIST = 'src/features/index.ts';

const [list, schema] = [
  await readFile(FEATURE_LIST, 'utf8'),
  await readFile('schema.graphql', 'utf8'),
];
const { names, isShareable, files } = await plan();
const { folder, test } = placesOf(names);

try {
  for (const [path, text] of files) {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  }
  await addToList();
  run(createRequire(import.meta.url).resolve('typescript/bin/tsc'));
  runScript('schema');
  runScript('new-migration', names.feature);
  console.log(`Wrote ${folder}/ and ${test}, and updated the feature list and schema.graphql.`);
} catch {
  await Promise.all([folder, test].map((path) => rm(path, { recursive: true, force: true })));
  await Promise.all([writeFile(FEATURE_LIST, list), writeFile('schema.graphql', schema)]);
  console.error(
    `Nothing was written. If the errors above are about "${names.feature}", try a longer name.`,
  );
  process.exitCode = 1;
}

async function plan() {
  try {
    const request = parseRequest(process.argv.slice(2), process.env);
    return { ...request, files: await planFeature(request, schema) };
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}

/** Sorts the new lines in among those below the last heading. */
async function addToList(): Promise<void> {
  const lines = list.trimEnd().split('\n');
  const own = lines.splice(lines.findLastIndex((line) => line.startsWith('//')) + 1);
  own.push(`export { ${names.many} } from './${names.feature}/index.ts';`);
  if (isShareable && !list.split('\n').some((line) => line.startsWith(SHARING_LINE))) {
    own.push(SHARING_LINE);
  }
  await writeFile(FEATURE_LIST, [...lines, ...own.filter(Boolean).sort(), ''].join('\n'));
}

function runScript(script: string, ...args: string[]): void {
  const path = fileURLToPath(new URL(script + extname(import.meta.url), import.meta.url));
  run('--import', 'tsx', path, ...args);
}

function run(...args: string[]): void {
  execFileSync(process.execPath, args, { stdio: 'inherit' });
}
