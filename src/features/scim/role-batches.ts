import {
  changeAccess,
  conflict,
  enqueue,
  inTransaction,
  organizationJob,
  type Context,
  type OrganizationContext,
} from '../../platform/index.ts';
import { ownerRole } from '../roles/index.ts';
import { assertBelowCeiling } from './ceiling.ts';
import { Directory } from './directory.entity.ts';
import { applyChanges, findChanges, isChange, withoutGains, type Change } from './group-roles.ts';

// A change to a very large group is made in batches, so that the organization's other changes need not wait.

/** One batch holds the organization's lock for under a second. */
const BATCH_SIZE = 1_000;
const MAX_AT_ONCE = 2 * BATCH_SIZE;

const batchesOf = <Item>(items: readonly Item[]) =>
  Array.from({ length: Math.ceil(items.length / BATCH_SIZE) }, (_, index) =>
    items.slice(index * BATCH_SIZE, (index + 1) * BATCH_SIZE),
  );

const entriesOf = (changes: Change[]) => batchesOf(changes.map(({ entryId }) => entryId));

/**
 * Gives members the roles of their groups, and takes back only those that a group gave. Call what it
 * returns after the commit: once that is done, every role is taken. Jobs may still be giving some.
 */
export async function syncRoles(
  ctx: OrganizationContext,
  entryIds: readonly string[],
  authorize: (roleIds: string[]) => Promise<void>,
): Promise<() => Promise<void>> {
  const all: Change[] = [];
  for (const batch of batchesOf(entryIds)) all.push(...(await findChanges(ctx, batch)));
  const changes = all.filter(isChange);
  const roleIds = new Set(changes.flatMap((it) => [...it.held, ...it.addedRoleIds]));
  if (changes.length > 0) await authorize([...roleIds]);
  await assertNoGuestBecomesOwner(ctx, changes);

  // Owners lose their role now, so that the whole change is refused if it would leave none.
  const ownerId = changes.length > MAX_AT_ONCE && (await ownerRole(ctx.db)).id;
  const later = new Set(
    ownerId ? changes.filter((it) => !it.removedRoleIds.includes(ownerId)) : [],
  );
  for (const batch of batchesOf(all.filter((it) => !later.has(it)))) await applyChanges(ctx, batch);

  const { platform, organizationId, author } = ctx;
  const losses = entriesOf([...later].filter((it) => it.removedRoleIds.length > 0));
  const gains = entriesOf([...later].filter((it) => it.removedRoleIds.length === 0));
  // The losses are queued too, in case this process ends before it has finished them.
  const jobs = [...losses, ...gains].map((ids) => ({
    payload: { organizationId, author, entryIds: ids },
    queue: `${syncRolesJob.name}:${organizationId}`,
  }));
  await enqueue(ctx, syncRolesJob, jobs);

  return async () => {
    for (const ids of losses) {
      await inTransaction(platform, { author, poolShare: organizationId }, (outer) =>
        outer.inOrganization(organizationId, (inner) =>
          changeAccess(inner, [organizationId], async () =>
            applyChanges(inner, (await findChanges(inner, ids)).map(withoutGains)),
          ),
        ),
      );
    }
  };
}

/** The access rule would refuse this too, but without the name, and in a large change only once a job runs. */
async function assertNoGuestBecomesOwner({ db }: OrganizationContext, changes: Change[]) {
  const ofGuests = changes.filter(({ guestName }) => guestName !== null);
  if (ofGuests.length === 0) return;
  const { id } = await ownerRole(db);
  const guestName = ofGuests.find(({ addedRoleIds }) => addedRoleIds.includes(id))?.guestName;
  if (!guestName) return;
  throw conflict(
    `An owner cannot be a guest, and a group would make the guest ${guestName} an owner. Make them a full member first, or take them out of it.`,
  );
}

/** It reads the groups as they are when it runs, so it undoes no later change. */
export const syncRolesJob = organizationJob<Pick<Context, 'author'> & { entryIds: string[] }>({
  name: 'sync_group_roles',
  run: (ctx, { organizationId, author, entryIds }) =>
    changeAccess(ctx, [organizationId], async () => {
      const directory = await ctx.db.findOneBy(Directory, { organizationId });
      if (!directory) return;
      const changes = await findChanges(ctx, entryIds);
      const added = new Set(changes.flatMap((it) => it.addedRoleIds));
      await assertBelowCeiling(ctx, directory, [...added]);
      await applyChanges({ ...ctx, author }, changes);
    }),
});
