import type { Platform } from '../context.ts';
import { dropEmptyQueues } from './named-queues.ts';

const BATCH_SIZE = 5_000;

/** Rows that have outlived their use. Nothing may rely on a sweep: expiry is checked on reading. */
export interface Sweep {
  table: string;
  where: string | ((platform: Platform) => string);
}

/** Deletes in batches, so that no statement runs long and instances can sweep side by side. */
export async function sweep(platform: Platform): Promise<void> {
  const { catalogue, database } = platform;
  for (const { table, where } of catalogue.sweeps) {
    const condition = typeof where === 'string' ? where : where(platform);
    const text = `DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
      SELECT ctid FROM ${table} WHERE ${condition} LIMIT ${BATCH_SIZE} FOR UPDATE SKIP LOCKED
    ))`;
    let deleted;
    do deleted = (await database.acrossTenants.send({ text })).rowCount;
    while (deleted === BATCH_SIZE);
  }
  await dropEmptyQueues(platform);
}
