import { Any } from 'typeorm';
import {
  conflict,
  notFound,
  recordEvent,
  type Batch,
  type Page,
  type PageArgs,
  paginateEntities,
  type RequestContext,
} from '../../platform/index.ts';
import { DeliveryStatus, WebhookDelivery } from './delivery.entity.ts';
import { webhookRedelivered, webhookTested } from './events.ts';
import { queueDeliveries } from './fan-out.ts';
import type { Webhook } from './webhook.entity.ts';
import { assertReadable, steerableWebhook } from './webhook.service.ts';

export function listDeliveries(
  ctx: RequestContext,
  webhook: Webhook,
  page: PageArgs,
): Page<WebhookDelivery> {
  const where = { organizationId: ctx.organizationId, webhookId: webhook.id };
  return paginateEntities(ctx.db, WebhookDelivery, page, where, { descending: true });
}

// Only the newest that were attempted are looked at, because no index has the order of attempts.
const LAST_ATTEMPTED = `
  SELECT id FROM (
    SELECT id, last_attempt_at FROM webhook_deliveries
    WHERE webhook_id = key::uuid AND last_attempt_at IS NOT NULL ORDER BY id DESC LIMIT 100
  ) newest ORDER BY last_attempt_at DESC`;

export const failuresOfWebhooks: Batch<WebhookDelivery | undefined> = async ({ db }, ids) => {
  const last = await db.rowForEach<{ id: string }>(ids, LAST_ATTEMPTED);
  const found = await db.findBy(WebhookDelivery, { id: Any(last.flatMap((it) => it?.id ?? [])) });
  return ids.map((id) => found.find(({ webhookId, error }) => webhookId === id && error !== null));
};

export async function testWebhook(ctx: RequestContext, id: string): Promise<WebhookDelivery> {
  const { organizationId, id: webhookId } = await enabledWebhook(ctx, id);
  await recordEvent(ctx, webhookTested, { organizationId, targetId: webhookId });
  return ctx.db.findOneOrFail(WebhookDelivery, {
    where: { organizationId, webhookId },
    order: { id: 'DESC' },
  });
}

export async function redeliver(ctx: RequestContext, id: string): Promise<WebhookDelivery> {
  const { organizationId } = ctx;
  const delivery = await ctx.db.lockById(WebhookDelivery, id, { organizationId });
  if (!delivery) throw notFound('Delivery');
  const webhook = await enabledWebhook(ctx, delivery.webhookId);
  assertReadable(ctx, [delivery.eventType]);
  const queued = { status: DeliveryStatus.PENDING, retryAt: null };
  await ctx.db.update(WebhookDelivery, { id: delivery.id }, queued);
  await queueDeliveries(ctx, [delivery]);
  const changes = { deliveryId: delivery.id };
  await recordEvent(ctx, webhookRedelivered, { organizationId, targetId: webhook.id, changes });
  return { ...delivery, ...queued };
}

async function enabledWebhook(ctx: RequestContext, id: string): Promise<Webhook> {
  const webhook = await steerableWebhook(ctx, id);
  if (!webhook.isEnabled) throw conflict('The webhook is switched off. Enable it first.');
  return webhook;
}
