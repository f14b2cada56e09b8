import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { useWorkspaces } from '../support/process.ts';

const newWorkspace = useWorkspaces();

test('the build skips what is unchanged, and leaves nothing stale', () => {
  const at = join.bind(null, newWorkspace().folder);
  const read = (path) => fs.readFileSync(at(path), 'utf8');
  function write(path, text) {
    fs.mkdirSync(dirname(at(path)), { recursive: true });
    fs.writeFileSync(at(path), text);
    // Only the content tells of a change.
    fs.utimesSync(at(path), 0, 0);
  }
  const build = () =>
    spawnSync(process.execPath, [resolve('scripts/build.js')], { cwd: at() }).status;

  write('package.json', '{ "type": "module" }');
  write('tsconfig.json', '{ "compilerOptions": { "module": "nodenext", "lib": ["es5"] } }');
  write('tsconfig.build.json', fs.readFileSync('tsconfig.build.json'));
  for (const path of ['src/cli/main.ts', 'src/index.ts', 'migrations/1-old.ts']) write(path, '');
  // By this file the build knows a fork, which has a playground, from a small project.
  write('src/platform/feature.ts', '');
  write('src/name.ts', 'export const name = "first";');
  write('playground/main.tsx', 'export * from "../src/name.ts";');
  expect(build()).toBe(0);

  fs.utimesSync(at('dist/src/cli/main.js'), 0, 0);
  write('src/name.ts', 'export const name = "other";');
  fs.renameSync(at('migrations/1-old.ts'), at('migrations/2-new.ts'));
  expect(build()).toBe(0);
  expect(read('dist/src/name.js')).toContain('other');
  expect(read('dist/playground/playground.js')).toContain('other');
  expect(fs.readdirSync(at('dist/migrations'))).toEqual(['2-new.js', '2-new.js.map']);
  expect(fs.statSync(at('dist/src/cli/main.js')).mtimeMs).toBe(0);

  fs.rmSync(at('dist/src/name.js'));
  expect(build()).toBe(0);
  expect(read('dist/src/name.js')).toContain('other');

  write('src/cli/main.ts', 'const = ;');
  expect([build(), build()]).toEqual([1, 1]);
}, 120_000);
