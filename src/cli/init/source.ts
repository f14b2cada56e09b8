import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { SetupError } from '../../platform/errors.ts';
import { packageFile } from '../../platform/runtime/package-files.ts';

/** What a new project depends on for "tenantry". */
export interface Source {
  /** For package.json. Never a version: npm would look that up in the registry, where the name is not ours. */
  dependency: string;
  /** A tarball goes into the project, so that it installs on other machines too. */
  files?: Record<string, Buffer>;
}

const REMOTE =
  /^(git\+(https?|ssh|file):\/\/|(git|https?):\/\/|(github|gitlab|bitbucket):|git@)\S+$/;

/** npm takes any other web address for a tarball, and needs a scheme before `git@`. */
function withScheme(url: string): string {
  if (url.startsWith('git@')) return `git+ssh://${url}`;
  return url.startsWith('http') && !/\.tgz|tar\.gz|\/tarball/.test(url) ? `git+${url}` : url;
}

async function vendored(tarball: string): Promise<Source> {
  const path = `vendor/${basename(tarball)}`;
  return { dependency: `file:${path}`, files: { [path]: await readFile(tarball) } };
}

/** Undefined unless it is a git URL or a tarball. A path starts from `base`. */
async function asSource(given: string, base: string): Promise<Source | undefined> {
  if (REMOTE.test(given)) return { dependency: withScheme(given) };
  const path = resolve(base, given.replace(/^file:/, ''));
  const isTarball = /\.(tgz|tar\.gz)$/.test(path) && existsSync(path) && statSync(path).isFile();
  return isTarball ? vendored(path) : undefined;
}

export async function givenSource(from: string): Promise<Source> {
  const source = await asSource(from, '.');
  if (source) return source;
  throw new SetupError(
    `--from takes a git URL, or a tarball from "npm pack", and "${from}" is neither. Nothing was written.`,
  );
}

/** Where this command was installed from. Failing that, it packs itself. */
export async function ownSource(): Promise<Source> {
  const root = packageFile('.');
  const isInstalled = basename(dirname(root)) === 'node_modules';
  const installer = resolve(root, '../..');
  const given = isInstalled ? await dependencyOf(installer, basename(root)) : undefined;
  const source = given && (await asSource(given, installer));
  if (source) return source;

  const folder = await mkdtemp(join(tmpdir(), 'tenantry-'));
  try {
    // An installed package is built already, and lacks the sources for building again.
    execSync(`npm pack --loglevel error${isInstalled ? ' --ignore-scripts' : ''}`, {
      cwd: root,
      env: { ...process.env, npm_config_pack_destination: folder },
    });
    return await vendored(join(folder, ...(await readdir(folder))));
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** `npx` writes a package.json too, with what it was asked to run. */
async function dependencyOf(folder: string, name: string): Promise<string | undefined> {
  const path = join(folder, 'package.json');
  if (!existsSync(path)) return undefined;
  const { dependencies, devDependencies } = JSON.parse(await readFile(path, 'utf8')) as Record<
    string,
    Record<string, string> | undefined
  >;
  return dependencies?.[name] ?? devDependencies?.[name];
}
