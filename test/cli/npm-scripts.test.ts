import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { useWorkspaces } from '../support/process.ts';

const newWorkspace = useWorkspaces();

const STAND_IN = `
  process.on('SIGTERM', () => process.exit(0));
  console.log('listening for signals');
  setTimeout(() => process.exit(1), 20_000);
`;

// npm signals only its shell, and dash passes nothing on. So the script begins with `exec`, and
// repeats the command after `||` for Windows, which has no `exec`.
test('SIGTERM to `npm start` reaches the server, and npm waits for it', async () => {
  const { folder } = newWorkspace();
  const main = join(folder, 'dist/src/cli/main.js');
  mkdirSync(dirname(main), { recursive: true });
  writeFileSync(main, STAND_IN);
  copyFileSync('package.json', join(folder, 'package.json'));

  const npm = spawn('npm', ['start', '--silent', '--ignore-scripts'], { cwd: folder });
  await once(npm.stdout, 'data');
  npm.kill('SIGTERM');
  expect(await once(npm, 'exit')).toEqual([0, null]);
});
