import { enqueue, inTransaction, SYSTEM, type Db, type Job } from '../../platform/index.ts';

const BATCH_SIZE = 10_000;

/** The tables whose rows go with an organization. Those that few others point to come first. */
const DEPENDENT_TABLES = `
  SELECT conrelid::regclass::text AS table, quote_ident(attname) AS column
  FROM pg_constraint own JOIN pg_attribute ON attrelid = conrelid AND attnum = conkey[1]
  WHERE confrelid = 'organizations'::regclass AND confdeltype = 'c'
    AND NOT EXISTS (SELECT FROM pg_constraint WHERE confrelid = own.conrelid AND confdeltype IN ('a', 'r'))
  ORDER BY (SELECT count(*) FROM pg_constraint WHERE confrelid = own.conrelid), 1`;

/** One batch in each run, so that no lock is held for long and organizations take turns. */
export const purgeJob: Job<{ organizationId: string }> = {
  name: 'purge_organization',
  concurrency: 1,
  maxAttempts: 25,
  run: (platform, payload) =>
    inTransaction(platform, { author: SYSTEM, withoutTimeouts: true }, async (ctx) => {
      const [db, id] = [ctx.acrossTenants, payload.organizationId];
      // A run can be repeated, and an import can bring the id back meanwhile.
      const closed = `organizations WHERE id = $1 AND slug = 'deleted_' || id
        AND NOT EXISTS (SELECT FROM tenantry_deleted_organizations WHERE organization_id = $1)`;
      if ((await db.countRows(closed, [id])) === 0) return;
      if (await deleteBatch(db, id)) await enqueue(ctx, purgeJob, [{ payload }]);
      else await db.rows(`DELETE FROM ${closed}`, [id]);
    }),
};

/** Returns false once no table has a full batch left. */
async function deleteBatch(db: Db, id: string): Promise<boolean> {
  for (const { table, column } of await db.rows<{ table: string; column: string }>(
    DEPENDENT_TABLES,
  )) {
    // A ctid repeats between partitions. IS TRUE keeps the planner from reading the whole index for that.
    const text = `DELETE FROM ${table} WHERE (${column} = $1) IS TRUE AND ctid = ANY (ARRAY(
      SELECT ctid FROM ${table} WHERE ${column} = $1 LIMIT ${BATCH_SIZE}
    ))`;
    if (Number((await db.send({ text, values: [id] })).rowCount) >= BATCH_SIZE) return true;
  }
  return false;
}
