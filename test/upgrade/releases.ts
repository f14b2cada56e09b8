import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

/** One commit for each storage format that has been released. Add a line with each new one. */
export const RELEASES = [
  { format: 1, commit: '9c4e2ec04fa42f6dd3f6f4682ef8f6c98a2bbd45' },
  { format: 2, commit: 'e2d261a3550bc17ca1c22488ddebebd841e1919d' },
];

const run = (command, args, options = {}) =>
  execFileSync(command, args, { maxBuffer: 2 ** 28, stdio: 'pipe', ...options });

export const releasedFile = (commit, path) => run('git', ['show', `${commit}:${path}`]).toString();

export const releasedPaths = (commit, folder) =>
  run('git', ['ls-tree', '-r', '--name-only', commit, `${folder}/`])
    .toString()
    .trim()
    .split('\n');

/** Unpacks a release with the dependencies that it had, once in a run. The folder goes with the run. */
export function installRelease(commit) {
  const cwd = join(process.env.TEST_BUILD, commit);
  // npm writes this file last.
  if (existsSync(join(cwd, 'node_modules/.package-lock.json'))) return cwd;
  mkdirSync(cwd, { recursive: true });
  run('tar', ['--extract'], { cwd, input: run('git', ['archive', commit]) });
  run('npm', ['ci', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd });
  return cwd;
}
