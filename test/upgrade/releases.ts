import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * One commit for each storage format that has been released. Add a line with each new one.
 * `model` is the folder that its `new:feature` copied.
 */
export const RELEASES = [
  { format: 1, commit: '9c4e2ec04fa42f6dd3f6f4682ef8f6c98a2bbd45', model: 'src/features/projects' },
];

const run = (command, args, options = {}) =>
  execFileSync(command, args, { maxBuffer: 2 ** 28, stdio: 'pipe', ...options });

export const releasedFile = (commit, path) => run('git', ['show', `${commit}:${path}`]).toString();

export const releasedPaths = (commit, folder) =>
  run('git', ['ls-tree', '--name-only', commit, `${folder}/`])
    .toString()
    .trim()
    .split('\n');

/** Unpacks a release into a new folder, with the dependencies that it had. */
export function installRelease(commit) {
  const cwd = mkdtempSync(join(tmpdir(), 'tenantry-release-'));
  run('tar', ['--extract'], { cwd, input: run('git', ['archive', commit]) });
  run('npm', ['ci', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd });
  return cwd;
}
