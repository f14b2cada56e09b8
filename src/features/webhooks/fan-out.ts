import {
  isOpenRowSql,
  enqueue,
  enqueueAhead,
  findEventType,
  type Context,
  type EventListener,
} from '../../platform/index.ts';
import type { WebhookDelivery } from './delivery.entity.ts';
import { deliveryJob } from './delivery.job.ts';
import { webhookTested } from './events.ts';
import { patternsOf } from './patterns.ts';

type DeliveryKey = Pick<WebhookDelivery, 'id' | 'organizationId'>;

/** One queue for each organization, so a tenant's dead endpoints can occupy one worker at most. */
const QUEUE = 'webhooks:';

const DELIVERIES = `
  INSERT INTO webhook_deliveries (organization_id, webhook_id, event_id, event_type)
  SELECT "organizationId", unnest(ARRAY(
    SELECT id FROM webhooks
    WHERE organization_id = "organizationId" AND is_enabled
      AND CASE action WHEN $2 THEN id::text = "targetId" ELSE action = ANY (event_types)
        OR event_types && $3::text[] AND tenantry_permissions @> $4::text[] END
      AND (receives_restricted OR ${isOpenRowSql('"organizationId"', '"targetId"')})
  )), event.id, action
  FROM json_to_recordset($1) AS event (id uuid, "organizationId" uuid, action text, "targetId" text)
  RETURNING json_build_object('deliveryId', id) AS payload, '${QUEUE}' || organization_id AS queue,
    NULL AS key`;

/**
 * Queues a delivery to each webhook that wants an event. A test goes to its own webhook alone.
 * The organization's other events wait meanwhile, so this takes no round trip of its own.
 */
export const fanOut: EventListener = async (ctx, events) => {
  const ofTenants = events.filter(({ organizationId }) => organizationId !== null);
  // The events of one call have one action.
  const action = ofTenants[0]?.action;
  if (action === undefined) return;
  const permission = findEventType(ctx.platform, action)?.permission;
  await enqueueAhead(ctx, deliveryJob, DELIVERIES, [
    JSON.stringify(ofTenants),
    webhookTested.action,
    patternsOf(action),
    permission ? [permission.name] : [],
  ]);
};

export function queueDeliveries(ctx: Context, deliveries: DeliveryKey[]): Promise<void> {
  const requests = deliveries.map(({ id, organizationId }) => ({
    payload: { deliveryId: id },
    queue: QUEUE + organizationId,
  }));
  return enqueue(ctx, deliveryJob, requests);
}
