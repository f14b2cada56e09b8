import type { Context } from '../context.ts';

/** A column of values from `vault.encrypt`, in a table whose key is `id`. */
export interface EncryptedColumn {
  table: string;
  column: string;
}

/** Moves what was encrypted under APP_SECRET_PREVIOUS to APP_SECRET. */
export async function reencrypt({ platform, acrossTenants }: Context): Promise<void> {
  const { config, catalogue, vault } = platform;
  if (!config.APP_SECRET_PREVIOUS) return;
  for (const { table, column } of catalogue.encryptedColumns) {
    // A cursor, because a day's answers to idempotent requests may not fit in memory.
    await acrossTenants.rows(
      `DECLARE secrets CURSOR FOR SELECT id, ${column} AS value FROM ${table} WHERE ${column} IS NOT NULL`,
    );
    const fetch = () => acrossTenants.rows<{ id: string; value: string }>('FETCH 100 FROM secrets');
    for (let rows = await fetch(); rows.length > 0; rows = await fetch()) {
      for (const { id, value } of rows) {
        if (await vault.isCurrent(value)) continue;
        await acrossTenants.rows(
          `UPDATE ${table} SET ${column} = $3 WHERE id = $1 AND ${column} = $2`,
          [id, value, await vault.encrypt(await vault.decrypt(value))],
        );
      }
    }
    await acrossTenants.rows('CLOSE secrets');
  }
}
