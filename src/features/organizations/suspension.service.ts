import { z } from 'zod';
import { notSuspended } from '../../platform/auth/live-check-sql.ts';
import {
  AppError,
  changeAccess,
  definePlatformEvent,
  line,
  parseInput,
  recordEvent,
  type AdmissionRule,
  type Context,
  type Db,
} from '../../platform/index.ts';
import { organizationUpdated } from './events.ts';
import { Organization } from './organization.entity.ts';
import { getEvenIfClosed } from './organization.service.ts';

// The live check keeps everyone out of a suspended organization. This file has the rest.

export const organizationSuspended = definePlatformEvent('organization.suspended');
export const organizationReinstated = definePlatformEvent('organization.reinstated');

export function suspendOrganization(ctx: Context, id: string, reason: string) {
  return setSuspended(ctx, id, parseInput(z.object({ reason: line(500) }), { reason }));
}

export const reinstateOrganization = (ctx: Context, id: string) => setSuspended(ctx, id, null);

/** Also for one that is deleted or held, or its owner could get away by bringing it back. */
async function setSuspended(ctx: Context, givenId: string, suspension: { reason: string } | null) {
  const db = ctx.acrossTenants;
  const { id } = await getEvenIfClosed(db, givenId);
  return changeAccess(ctx, [id], async () => {
    const organization = await getEvenIfClosed(db, id);
    const isSuspended = suspension !== null;
    if (isSuspended === (organization.suspendedAt !== null)) return organization;
    const suspendedAt = isSuspended ? new Date() : null;
    await db.update(Organization, { id }, { suspendedAt });
    await recordEvent(ctx, isSuspended ? organizationSuspended : organizationReinstated, {
      organizationId: null,
      targetId: id,
      changes: { name: organization.name, slug: organization.slug, ...suspension },
    });
    // The customer's log has no reason. The event also wakes the subscriptions, which then end.
    const changes = { isSuspended };
    await recordEvent(ctx, organizationUpdated, { organizationId: id, targetId: id, changes });
    return Object.assign(organization, { suspendedAt });
  });
}

/** For a way in that does not pass the live check, such as a route with a secret of its own. */
export async function refuseIfSuspended(db: Db, ...organizationIds: string[]): Promise<void> {
  const suspended = 'organizations WHERE id = ANY ($1) AND tenantry_suspended_at IS NOT NULL';
  if ((await db.countRows(suspended, [organizationIds])) > 0) {
    throw new AppError(notSuspended.code, notSuspended.message);
  }
}

/** The server's own work is exempt, so that the `import` command can give it a new owner. */
export const nobodyJoinsSuspended: AdmissionRule = async ({ acrossTenants, author }, newcomers) => {
  if (author.type === 'system') return;
  await refuseIfSuspended(acrossTenants, ...new Set(newcomers.map((it) => it.organizationId)));
};
