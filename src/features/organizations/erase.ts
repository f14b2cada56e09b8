import { QueryFailedError } from 'typeorm';
import { enqueue, type Context, type Db } from '../../platform/index.ts';
import { DeletedOrganization } from './deleted.entity.ts';
import { Organization } from './organization.entity.ts';
import { purgeJob } from './purge.job.ts';

const AT_ONCE_WITHIN_MS = 500;
const QUERY_CANCELED = '57014';

/** Shuts everyone out, and frees its slug and its place in its founder's quota. */
export async function close(db: Db, id: string): Promise<void> {
  // No user can choose a slug with an underscore.
  await db.update(Organization, { id }, { closedAt: new Date(), slug: `deleted_${id}` });
  await db.rows('DELETE FROM organization_founders WHERE organization_id = $1', [id]);
}

/** Its rows go with it by their foreign keys. Users and operators' clients are not its own. */
export async function erase(ctx: Context, id: string): Promise<void> {
  const db = ctx.acrossTenants;
  if (await deleteAtOnce(db, id)) return;
  await close(db, id);
  await db.delete(DeletedOrganization, { id });
  await db.rows('DELETE FROM clients WHERE owner_organization_id = $1', [id]);
  await enqueue(ctx, purgeJob, [{ payload: { organizationId: id } }]);
}

/** Which of a fork's tables is large, only trying can tell. */
async function deleteAtOnce(db: Db, id: string): Promise<boolean> {
  const setTimeLimit = (limit: unknown) =>
    db.rows(`SELECT set_config('statement_timeout', $1, true)`, [limit]);
  const { usual } = await db.oneRow<{ usual: string }>(
    `SELECT current_setting('statement_timeout') AS usual`,
  );
  try {
    await db.transaction(async () => {
      await setTimeLimit(AT_ONCE_WITHIN_MS);
      await db.delete(Organization, { id });
      await setTimeLimit(usual);
    });
    return true;
  } catch (error) {
    const cause = (error instanceof QueryFailedError ? error.driverError : error) as {
      code?: string;
    };
    if (cause.code === QUERY_CANCELED) return false;
    throw error;
  }
}
