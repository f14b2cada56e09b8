import { Any, LessThanOrEqual } from 'typeorm';
import {
  changeAccess,
  enqueue,
  inTransaction,
  recordEvent,
  SYSTEM,
  type Context,
  type Job,
  type RequestContext,
} from '../../platform/index.ts';
import { reauthenticate } from '../accounts/reauthentication.ts';
import { DeletedOrganization, occurrenceOf } from './deleted.entity.ts';
import { getDeleted, lockDeleted, OWNERS } from './deleted.queries.ts';
import { erase } from './erase.ts';
import { organizationPurged } from './events.ts';
import { mailOwners } from './mail-owners.ts';

export async function purgeOrganization(
  ctx: RequestContext,
  givenId: string,
  password?: string | null,
): Promise<string> {
  const { id } = await getDeleted(ctx, givenId);
  await reauthenticate(ctx, password);
  await purge(ctx, await lockDeleted(ctx, id));
  return id;
}

/** For the deleted ones among these whose last owner has just gone. Nobody could restore them. */
export async function purgeOwnerless(ctx: Context, organizationIds: string[]): Promise<void> {
  const db = ctx.acrossTenants;
  for (const deleted of await db.findBy(DeletedOrganization, { id: Any(organizationIds) })) {
    const owners = await db.countRows(`${OWNERS} WHERE organization_id = $1`, [deleted.id]);
    if (owners === 0) await purge(ctx, deleted);
  }
}

/** The clock queues a job for each organization, so that one which fails holds up no other. */
export const endGraceJob: Job<{ id?: string }> = {
  name: 'end_grace_period',
  concurrency: 1,
  maxAttempts: 10,
  schedule: '43 * * * *',
  run: (platform, { id }) =>
    inTransaction(platform, { author: SYSTEM, poolShare: id }, async (ctx) => {
      const [db, isOver] = [ctx.acrossTenants, { restorableUntil: LessThanOrEqual(new Date()) }];
      if (id === undefined) {
        const all = await db.findBy(DeletedOrganization, isOver);
        const requests = all.map((it) => ({ payload: { id: it.id }, key: `end_grace:${it.id}` }));
        return enqueue(ctx, endGraceJob, requests);
      }
      await changeAccess(ctx, [id], async () => {
        const deleted = await db.findById(DeletedOrganization, id, isOver);
        if (deleted) await purge(ctx, deleted);
      });
    }),
};

async function purge(ctx: Context, deleted: DeletedOrganization): Promise<void> {
  await mailOwners(ctx, deleted.id, (own) => own.purged(deleted.name));
  await erase(ctx, deleted.id);
  await recordEvent(ctx, organizationPurged, occurrenceOf(deleted));
}
