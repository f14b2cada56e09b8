import type { Platform } from '../context.ts';

const BATCH_SIZE = 5_000;

/** Rows that have outlived their use. Nothing may rely on a sweep: expiry is checked on reading. */
export interface Sweep {
  table: string;
  where: string;
}

/** Deletes in batches, so that no statement runs long and instances can sweep side by side. */
export async function sweep({ catalogue, database }: Platform): Promise<void> {
  for (const { table, where } of catalogue.sweeps) {
    const text = `DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
      SELECT ctid FROM ${table} WHERE ${where} LIMIT ${BATCH_SIZE} FOR UPDATE SKIP LOCKED
    ))`;
    let deleted;
    do deleted = (await database.acrossTenants.send({ text })).rowCount;
    while (deleted === BATCH_SIZE);
  }
}
