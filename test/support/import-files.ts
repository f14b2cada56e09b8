import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openImportFile } from '../../src/features/import/import-file.ts';
import { importSource } from '../../src/features/import/import.service.ts';
import { inTransaction, SYSTEM } from '../../src/platform/context.ts';

/** Saves the content and imports it. `around` gets the transaction, and the import to run in it. */
export async function importText(
  app,
  content,
  { name = 'members.csv', around = (_ctx, work) => work(), progress = undefined } = {},
) {
  const folder = mkdtempSync(join(tmpdir(), 'tenantry-test-'));
  try {
    writeFileSync(join(folder, name), content);
    const read = await openImportFile(join(folder, name), app.platform.catalogue.features);
    return await inTransaction(app.platform, { author: SYSTEM }, (ctx) =>
      around(ctx, () => importSource(ctx, read, progress)),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
