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
import { hashFirst, reauthenticate } from '../accounts/reauthentication.ts';
import { DeletedOrganization, occurrenceOf } from './deleted.entity.ts';
import { getDeleted, lockDeleted, OWNERS } from './deleted.queries.ts';
import { erase } from './erase.ts';
import { organizationPurged } from './events.ts';
import { mailOwners } from './mail-owners.ts';

export async function purgeOrganization(
  ctx: RequestContext,
  givenId: string,
  password?: string | null,
) {
  const { id } = await getDeleted(ctx, givenId);
  return hashFirst(ctx, { password }, async () => {
    await reauthenticate(ctx, password);
    await purge(ctx, await lockDeleted(ctx, id));
    return id;
  });
}

/** For a user who is about to leave these. Nobody would be left to own a restored one. */
export async function purgeWhereLastOwner(ctx: Context, userId: string, organizationIds: string[]) {
  const db = ctx.acrossTenants;
  const others = `${OWNERS} WHERE organization_id = $1 AND user_id <> $2`;
  for (const deleted of await db.findBy(DeletedOrganization, { id: Any(organizationIds) })) {
    if ((await db.countRows(others, [deleted.id, userId])) === 0) await purge(ctx, deleted);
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
