import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { SetupError } from '../../platform/errors.ts';
import { packageFile } from '../../platform/runtime/package-files.ts';

// What a new project's package.json says for "tenantry". It is never a version, because npm would
// look that up in the registry, where the name is not ours.

const REMOTE =
  /^(git\+(https?|ssh|file):\/\/|(git|https?):\/\/|(github|gitlab|bitbucket):|git@)\S+$/;

/** Undefined unless it is a git URL or a tarball. A path starts from `base`. */
function asSource(given: string, base: string): string | undefined {
  if (/^https?:.*\.git(#|$)/.test(given)) return `git+${given}`;
  if (given.startsWith('git@') && REMOTE.test(given)) return `git+ssh://${given}`;
  if (REMOTE.test(given)) return given;
  const path = resolve(base, given.replace(/^file:/, ''));
  const isTarball = /\.(tgz|tar\.gz)$/.test(path) && existsSync(path) && statSync(path).isFile();
  return isTarball ? `file:${path}` : undefined;
}

export function givenSource(from: string): string {
  const source = asSource(from, '.');
  if (source) return source;
  throw new SetupError(
    `--from takes a git URL, or a tarball from "npm pack", and "${from}" is neither. Nothing was written.`,
  );
}

/** Where this command was installed from. Failing that, it packs itself into the project. */
export async function ownSource(project: string): Promise<string> {
  const root = packageFile('.');
  const isInstalled = basename(dirname(root)) === 'node_modules';
  const installer = resolve(root, '../..');
  const given = isInstalled ? await dependencyOf(installer, basename(root)) : undefined;
  const source = given && asSource(given, installer);
  if (source) return source;

  const vendor = resolve(project, 'vendor');
  await mkdir(vendor, { recursive: true });
  // An installed package is built already, and lacks the sources for building again.
  const packed = execSync(`npm pack --silent${isInstalled ? ' --ignore-scripts' : ''}`, {
    cwd: root,
    env: { ...process.env, npm_config_pack_destination: vendor },
    encoding: 'utf8',
  });
  return `file:vendor/${packed.trim().split('\n').at(-1) ?? ''}`;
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
