import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { capitalCase } from 'change-case';
import { SetupError } from '../../platform/errors.ts';
import { catalogueOf, type Feature } from '../../platform/feature.ts';
import { buildSchema, printSchema } from '../../platform/graphql-server/schema/schema.ts';
import { packageFile } from '../../platform/runtime/package-files.ts';
import { defineApp } from '../../server/define-app.ts';
import { projectManifest } from './manifest.ts';
import { givenSource, ownSource } from './source.ts';

const TEMPLATE = packageFile('templates/project');

/** npm leaves files with these names out of a package, so they cannot be in the template. */
const DOT_FILES = {
  '.gitignore': 'node_modules\ndist\n.data\n.env\ncoverage\n',
  '.npmrc':
    '# Install only the libraries of the features that package.json names.\nlegacy-peer-deps=true\n',
  'migrations/.gitkeep': '',
};

/** Writes a project that depends on this package. `from` is a tarball or a git URL. */
export async function init(folder: string, from?: string): Promise<void> {
  const name = basename(resolve(folder));
  if (!/^[a-z][a-z\d-]{0,99}$/.test(name) || name === 'tenantry') {
    throw new SetupError(
      `"${name}" cannot name the project. Use lower-case letters, digits and hyphens, as in "acme".`,
    );
  }
  await assertEmpty(folder);
  const source = await (from === undefined ? ownSource() : givenSource(from));
  const files = await templateFor(name);
  const { features } = defineApp({ features: await importListed(files['src/features/index.ts']) });

  for (const [path, content] of Object.entries({
    ...files,
    ...DOT_FILES,
    ...source.files,
    'package.json': projectManifest(name, source.dependency, features),
    'schema.graphql': printSchema(buildSchema(catalogueOf(features))),
  })) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content, { flag: 'wx' });
  }
  console.log(`Wrote ${folder}, which depends on ${source.dependency}. Next:\n`);
  console.log(`  cd ${folder}\n  npm install && npm start`);
}

async function assertEmpty(folder: string): Promise<void> {
  if (!existsSync(folder)) return;
  const entries = (await stat(folder)).isDirectory() ? await readdir(folder) : [folder];
  if (entries.some((entry) => entry !== '.git')) {
    throw new SetupError(`${folder} exists and is not an empty folder. Nothing was written.`);
  }
}

/** The template's files by their paths, with the project's name in place of "acme". */
async function templateFor(name: string): Promise<Record<string, string>> {
  const files: Record<string, string> = {};
  for (const path of await readdir(TEMPLATE, { recursive: true })) {
    if ((await stat(join(TEMPLATE, path))).isDirectory()) continue;
    const content = await readFile(join(TEMPLATE, path), 'utf8');
    files[path.replaceAll('\\', '/')] = content.replace(/\b[Aa]cme\b/g, (found) =>
      found === 'acme' ? name : capitalCase(name),
    );
  }
  return files;
}

/** The template's list imports from a package that is not installed there yet. */
async function importListed(list = ''): Promise<Record<string, Feature>> {
  const features: Record<string, Feature> = { ...(await import('../../features/core.ts')) };
  for (const [, name = '', folder = ''] of list.matchAll(/{ (\w+) } from 'tenantry\/(.+)'/g)) {
    const url = new URL(`../../${folder}/index${extname(import.meta.url)}`, import.meta.url);
    const { [name]: feature } = (await import(url.href)) as Record<string, Feature | undefined>;
    if (feature) features[name] = feature;
  }
  return features;
}
