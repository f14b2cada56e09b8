import { type Context, type EventListener, enqueue } from '../../platform/index.ts';
import type { WebhookDelivery } from './delivery.entity.ts';
import { deliveryJob } from './delivery.job.ts';
import { webhookTested } from './events.ts';

type DeliveryKey = Pick<WebhookDelivery, 'id' | 'organizationId'>;

/** Queues a delivery to each webhook that wants an event. A test goes to its own webhook alone. */
export const fanOut: EventListener = async (ctx, events) => {
  const ofTenants = events.filter(({ organizationId }) => organizationId !== null);
  if (ofTenants.length === 0) return;
  const deliveries = await ctx.acrossTenants.rows<DeliveryKey>(
    `INSERT INTO webhook_deliveries (organization_id, webhook_id, event_id, event_type)
     SELECT "organizationId", unnest(ARRAY(
       SELECT id FROM webhooks
       WHERE organization_id = "organizationId" AND is_enabled
         AND CASE action WHEN $2 THEN id::text = "targetId" ELSE action = ANY (event_types) END
     )), event.id, action
     FROM json_to_recordset($1) AS event (id uuid, "organizationId" uuid, action text, "targetId" text)
     RETURNING id, organization_id AS "organizationId"`,
    [JSON.stringify(ofTenants), webhookTested.action],
  );
  await queueDeliveries(ctx, deliveries);
};

/** One queue for each organization, so a tenant's dead endpoints can occupy one worker at most. */
export function queueDeliveries(ctx: Context, deliveries: DeliveryKey[]): Promise<void> {
  const requests = deliveries.map(({ id, organizationId }) => ({
    payload: { deliveryId: id },
    queue: `webhooks:${organizationId}`,
  }));
  return enqueue(ctx, deliveryJob, requests);
}
