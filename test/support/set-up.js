import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import pg from 'pg';
import { compilePrograms } from './compile-programs.js';

export default async function setUp() {
  // New for each run, and inside the checkout, where the code finds node_modules and the assets.
  mkdirSync('.test-build', { recursive: true });
  const build = (process.env.TEST_BUILD = resolve(mkdtempSync('.test-build/run-')));
  process.once('exit', () => rmSync(build, { recursive: true, force: true }));
  await compilePrograms(build);

  const scratch = await import(pathToFileURL(join(build, 'scripts/scratch-postgres.js')).href);
  globalThis.postgres = await scratch.startScratchPostgres();
  process.env.TEST_POSTGRES_URL = globalThis.postgres.url;

  // This server's data need not survive a power cut.
  const admin = new pg.Client(globalThis.postgres.url);
  await admin.connect();
  await admin.query('ALTER SYSTEM SET fsync = off');
  await admin.query('SELECT pg_reload_conf()');
  await admin.end();
}
