import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

/** Starts the run's PostgreSQL. `build` is the URL of the folder with our compiled code. */
export async function setUpFrom(build) {
  // Test files claim their ports here, so that no two get the same.
  const ports = (process.env.TEST_PORTS = mkdtempSync(join(tmpdir(), 'tenantry-ports-')));
  process.once('exit', () => rmSync(ports, { recursive: true, force: true }));

  const scratch = await import(new URL('scripts/scratch-postgres.js', build).href);
  globalThis.postgres = await scratch.startScratchPostgres();
  process.env.TEST_POSTGRES_URL = globalThis.postgres.url;

  // This server's data need not survive a power cut.
  const admin = new pg.Client(globalThis.postgres.url);
  await admin.connect();
  await admin.query('ALTER SYSTEM SET fsync = off');
  await admin.query('SELECT pg_reload_conf()');
  await admin.end();
}

export default () => setUpFrom(new URL('../../dist/', import.meta.url));
