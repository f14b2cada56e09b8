import {
  enqueue,
  inTransaction,
  SYSTEM,
  type Context,
  type EventListener,
  type Job,
} from '../../platform/index.ts';
import { organizationDeleted, organizationPurged } from '../organizations/index.ts';
import { isConfigured } from './client.ts';
import { syncCustomer } from './sync.service.ts';

/** Most customers who left a Checkout page or a subscription never come back. */
const MAY_CHANGE = `status IS NOT NULL OR must_cancel OR organization_id IS NULL OR checkout_at > now() - interval '7 days'`;

const CHANGES_SEATS = /^(member\.(added|removed|left)$|invitation\.)/;

export const syncJob: Job<{ customerId?: string }> = {
  name: 'sync_stripe_customer',
  concurrency: 2,
  maxAttempts: 12,
  // For what nothing announces: an invitation that has expired, seats that wait, or a lost event.
  schedule: '17 3 * * *',
  async run(platform, { customerId }) {
    if (!isConfigured(platform)) return;
    if (customerId) return syncCustomer(platform, customerId);
    await inTransaction(platform, { author: SYSTEM }, (ctx) => queueSync(ctx, MAY_CHANGE));
  },
};

/** For the customers that meet the condition. One's jobs take turns, so the latest answer stays. */
export async function queueSync(ctx: Context, condition: string, values: unknown[] = []) {
  const customers = await ctx.acrossTenants.rows<{ id: string }>(
    `SELECT customer_id AS id FROM stripe_customers WHERE ${condition} ORDER BY 1`,
    values,
  );
  await enqueue(
    ctx,
    syncJob,
    customers.map(({ id }) => ({
      payload: { customerId: id },
      queue: `stripe:${id}`,
      key: `stripe:${id}`,
    })),
  );
}

/** It only queues a job, so no change here waits for Stripe. */
export const syncAfterChanges: EventListener = async (ctx, events) => {
  if (!isConfigured(ctx.platform)) return;
  const ofSeats = events.filter(({ action }) => CHANGES_SEATS.test(action));
  if (ofSeats.length > 0) {
    const ids = ofSeats.map(({ organizationId }) => organizationId);
    await queueSync(ctx, 'organization_id = ANY ($1) AND status IS NOT NULL', [ids]);
  }
  for (const { action, targetId } of events) {
    if (action !== organizationDeleted.action && action !== organizationPurged.action) continue;
    // One that can be restored keeps its customer. Of the others, a large one is not yet gone.
    await ctx.acrossTenants.rows(
      `UPDATE stripe_customers SET must_cancel = true,
         organization_id = (SELECT organization_id FROM tenantry_deleted_organizations WHERE organization_id = $1)
       WHERE organization_id = $1`,
      [targetId],
    );
    await queueSync(ctx, 'organization_id IS NULL OR organization_id = $1', [targetId]);
  }
};
