import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { useEmbeddedPostgres } from '../src/platform/db/embedded/embedded-postgres.ts';

/** An empty PostgreSQL server in a temporary folder, which `stop` removes. */
export async function startScratchPostgres() {
  const folder = await mkdtemp(join(tmpdir(), 'tenantry-'));
  const postgres = await useEmbeddedPostgres(folder);
  return {
    url: postgres.url,
    async stop() {
      await postgres.release();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
