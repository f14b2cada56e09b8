import { tsImport } from 'tsx/esm/api';

export default async function startPostgres() {
  const { startScratchPostgres } = await tsImport(
    '../../scripts/scratch-postgres.ts',
    import.meta.url,
  );
  globalThis.postgres = await startScratchPostgres();
  process.env.TEST_POSTGRES_URL = globalThis.postgres.url;
}
