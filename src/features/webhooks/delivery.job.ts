import { MoreThan } from 'typeorm';
import { brand } from '../../brand.ts';
import { inTransaction, SYSTEM, type Context, type Platform } from '../../platform/context.ts';
import { recordEvent } from '../../platform/events/events.ts';
import { post, type Outcome } from '../../platform/http/post.ts';
import type { Job } from '../../platform/jobs/job.ts';
import { AuditEvent } from '../audit/audit-event.entity.ts';
import { DeliveryStatus, WebhookDelivery } from './delivery.entity.ts';
import { webhookDisabled } from './events.ts';
import { webhookSettings } from './settings.ts';
import { signedHeaders } from './webhook-secrets.ts';
import { Webhook } from './webhook.entity.ts';

const GONE = 410;

export const deliveryJob: Job<{ deliveryId: string }> = {
  name: 'deliver_webhook',
  concurrency: 20,
  // About 28 hours in all.
  maxAttempts: 14,

  async run(platform, { deliveryId: id }, { isLast }) {
    const db = platform.database.acrossTenants;
    const delivery = await db.findOneBy(WebhookDelivery, { id, status: DeliveryStatus.PENDING });
    const webhook = delivery && (await db.findOneBy(Webhook, { id: delivery.webhookId }));
    if (!delivery || !webhook) return;
    if (!webhook.isEnabled) {
      const error = 'the webhook is switched off';
      await db.update(WebhookDelivery, { id }, { status: DeliveryStatus.FAILED, error });
      return;
    }

    const event = await db.findOneByOrFail(AuditEvent, {
      id: delivery.eventId,
      organizationId: webhook.organizationId,
    });
    const outcome = await send(platform, webhook, event);
    const givesUp = outcome.error !== null && (isLast || outcome.responseStatus === GONE);
    const status =
      outcome.error === null
        ? DeliveryStatus.DELIVERED
        : givesUp
          ? DeliveryStatus.FAILED
          : DeliveryStatus.PENDING;
    await inTransaction(platform, { author: SYSTEM }, async (ctx) => {
      // Locks the webhook, its delivery and then the log, in the order that mutations do.
      const switchedOff = givesUp && (await switchOffIfDead(ctx, delivery, outcome));
      const attempt = {
        ...outcome,
        status,
        attempts: delivery.attempts + 1,
        lastAttemptAt: new Date(),
      };
      await ctx.acrossTenants.update(WebhookDelivery, { id }, attempt);
      if (switchedOff) await recordEvent(ctx, webhookDisabled, switchedOff);
    });
    if (status === DeliveryStatus.PENDING)
      throw new Error(`Delivery ${id} failed: ${outcome.error}`);
  },
};

async function send(platform: Platform, webhook: Webhook, event: AuditEvent): Promise<Outcome> {
  const { id, organizationId, actorType, actorId, supportAccessId, targetId, changes } = event;
  const body = JSON.stringify({
    type: event.action,
    timestamp: event.createdAt,
    data: {
      id,
      organizationId,
      sequence: Number(event.sequence),
      actorType,
      actorId,
      supportAccessId,
      targetId,
      changes,
    },
  });
  const headers = {
    'content-type': 'application/json',
    'user-agent': `${encodeURIComponent(brand.name)}-Webhooks`,
    ...(await signedHeaders(platform, webhook, id, body)),
  };
  return post(
    { url: webhook.url, headers, body },
    { allowLoopback: webhookSettings.of(platform).WEBHOOK_ALLOW_LOOPBACK },
  );
}

/** Returns what to record, if it did switch the webhook off. */
async function switchOffIfDead(ctx: Context, delivery: WebhookDelivery, outcome: Outcome) {
  const { organizationId, webhookId, createdAt } = delivery;
  // An endpoint that took other events meanwhile is alive, and only dislikes this one.
  const isAlive =
    outcome.responseStatus !== GONE &&
    (await ctx.acrossTenants.existsBy(WebhookDelivery, {
      organizationId,
      webhookId,
      status: DeliveryStatus.DELIVERED,
      lastAttemptAt: MoreThan(createdAt),
    }));
  if (isAlive) return undefined;
  const changes = { isEnabled: false, disabledReason: outcome.error };
  const { affected } = await ctx.acrossTenants.update(
    Webhook,
    { id: webhookId, isEnabled: true },
    changes,
  );
  return affected ? { organizationId, targetId: webhookId, changes } : undefined;
}
