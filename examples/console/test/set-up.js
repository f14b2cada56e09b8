import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import setUpTests from '../../../test/support/set-up.js';

/** Builds the console once. Each test file puts its own API's address in place of the stand-in. */
export default async function setUp(...options) {
  const cwd = join(import.meta.dirname, '..');
  process.env.CONSOLE_BUILD = join(cwd, 'node_modules/.cache/test-build');
  const env = {
    ...process.env,
    NODE_ENV: 'production',
    VITE_API_URL: 'http://api.invalid',
    VITE_CLIENT_ID: 'console',
  };
  const build = ['node_modules/vite/bin/vite.js', 'build', '--outDir', process.env.CONSOLE_BUILD];
  await promisify(execFile)(process.execPath, build, { cwd, env });
  await setUpTests(...options);
}
