import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setUpFrom } from '../../testing/jest/set-up.js';
import { compilePrograms } from './compile-programs.js';

export default async function setUp() {
  // New for each run, and inside the checkout, where the code finds node_modules and the assets.
  mkdirSync('.test-build', { recursive: true });
  const build = (process.env.TEST_BUILD = resolve(mkdtempSync('.test-build/run-')));
  process.once('exit', () => rmSync(build, { recursive: true, force: true }));
  await compilePrograms(build);
  await setUpFrom(pathToFileURL(`${build}/`));
}
