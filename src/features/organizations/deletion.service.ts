import { endSignInsConfinedTo } from '../../platform/auth/sign-ins.ts';
import { recordEvent, type Context } from '../../platform/index.ts';
import { DAY } from '../../platform/runtime/seconds.ts';
import { DeletedOrganization, occurrenceOf } from './deleted.entity.ts';
import { close, erase } from './erase.ts';
import { organizationDeleted, organizationPurged } from './events.ts';
import { founderOf } from './founders.ts';
import { mailOwners } from './mail-owners.ts';
import type { Organization } from './organization.entity.ts';
import { organizationSettings } from './settings.ts';

/** Ends all access now, and keeps the rows for the grace period. Call it inside `changeAccess`. */
export async function deleteOrganization(
  ctx: Context,
  organization: Organization,
): Promise<string> {
  const { id, slug, name } = organization;
  const days = organizationSettings.of(ctx.platform).ORGANIZATION_GRACE_DAYS;
  if (days === 0) {
    await mailOwners(ctx, id, (own) => own.purged(name));
    return deleteWithoutGrace(ctx, organization);
  }
  const db = ctx.acrossTenants;
  const founderId = await founderOf(db, id);
  await close(db, id);
  await endSignInsConfinedTo(db, id);
  const deletedAt = new Date();
  const restorableUntil = new Date(+deletedAt + days * DAY * 1000);
  const deletedBy = { type: ctx.author.type, id: ctx.author.id };
  await db.insert(DeletedOrganization, {
    id,
    slug,
    founderId,
    deletedBy,
    deletedAt,
    restorableUntil,
  });
  await mailOwners(ctx, id, (own) => own.deleted(name, restorableUntil));
  await recordEvent(ctx, organizationDeleted, occurrenceOf(organization));
  return id;
}

/** For one that nobody wants back, such as demo data. It mails nobody. */
export async function deleteWithoutGrace(ctx: Context, organization: Organization) {
  await erase(ctx, organization.id);
  await recordEvent(ctx, organizationDeleted, occurrenceOf(organization));
  await recordEvent(ctx, organizationPurged, occurrenceOf(organization));
  return organization.id;
}
