import { setTimeout as sleep } from 'node:timers/promises';
import type { Texts } from '../../locales/index.ts';
import { endSignInsConfinedTo } from '../../platform/auth/sign-ins.ts';
import {
  changeAccess,
  recordEvent,
  textsIn,
  type AccessCondition,
  type Advice,
  type OrganizationContext,
  type RequestContext,
} from '../../platform/index.ts';
import { epochSeconds } from '../../platform/runtime/seconds.ts';
import { DeletedOrganization, occurrenceOf } from './deleted.entity.ts';
import { getDeleted, lockDeleted } from './deleted.queries.ts';
import { organizationReopened, organizationRestored } from './events.ts';
import { lockFounder, refound } from './founders.ts';
import { mailOwners } from './mail-owners.ts';
import { Organization } from './organization.entity.ts';
import { currentOrganization } from './organization.service.ts';
import { variantsOf, withFreeSlug } from './slug.ts';
import { texts } from './texts.ts';

/** The tokens that a deletion ended stay ended. */
export const issuedSinceRestore: AccessCondition = {
  code: 'FORBIDDEN',
  reason: 'STALE_TOKEN',
  message: 'This token is from before the organization was restored. Fetch a new one.',
  sql: `NOT EXISTS (
    SELECT FROM tenantry_restored_organizations
    WHERE organization_id = caller.organization_id AND tokens_valid_from > to_timestamp(caller.token_issued_at) OFFSET 0
  )`,
};

export async function restoreOrganization(ctx: RequestContext, givenId: string) {
  const { id, founderId } = await getDeleted(ctx, givenId);
  const founder = await lockFounder(ctx, founderId);
  const deleted = await lockDeleted(ctx, id);
  if (founder && deleted.founderId === founder.id) await refound(ctx, founder, id);
  return ctx.inOrganization(id, (inner) =>
    changeAccess(inner, [id], () => restore(inner, deleted)),
  );
}

async function restore(ctx: OrganizationContext, deleted: DeletedOrganization) {
  const { acrossTenants: db, organizationId: id } = ctx;
  await endEarlierTokens(ctx, deleted);
  const slug = await withFreeSlug(db, variantsOf(deleted.slug), async (slug) => {
    await db.update(Organization, { id }, { slug, closedAt: null });
    return slug;
  });
  await db.delete(DeletedOrganization, { id });

  const advice: Advice[] = [];
  if (slug !== deleted.slug) advice.push((t) => texts(t).slugTaken(deleted.slug, slug));
  for (const react of ctx.platform.catalogue.afterOrganizationRestore) {
    advice.push(...((await react(ctx)) ?? []));
  }
  const adviceIn = (t: Texts) => advice.map((it) => (typeof it === 'string' ? it : it(t)));
  await mailOwners(ctx, id, (own, t) => own.restored(deleted.name, adviceIn(t)));

  const { deletedAt, deletedBy } = deleted;
  const changes = { slug, deletedAt, deletedBy, toRedo: adviceIn(textsIn({})) };
  await recordEvent(ctx, organizationReopened, occurrenceOf({ ...deleted, slug }));
  await recordEvent(ctx, organizationRestored, { organizationId: id, targetId: id, changes });
  return currentOrganization(ctx);
}

async function endEarlierTokens(ctx: OrganizationContext, { id, deletedAt }: DeletedOrganization) {
  // A token's `iat` is in whole seconds, so the second of the deletion must be over.
  const nextSecond = (Math.floor(+deletedAt / 1000) + 1) * 1000;
  await sleep(Math.min(Math.max(nextSecond - Date.now(), 0), 1000) + 1);
  await ctx.acrossTenants.rows(
    `INSERT INTO tenantry_restored_organizations VALUES ($1, to_timestamp($2))
     ON CONFLICT (organization_id) DO UPDATE SET tokens_valid_from = excluded.tokens_valid_from`,
    [id, epochSeconds()],
  );
  // A sign-on that was under way at the deletion may have finished after it.
  await endSignInsConfinedTo(ctx.acrossTenants, id);
}
