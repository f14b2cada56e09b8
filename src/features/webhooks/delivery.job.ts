import { Semaphore } from 'async-mutex';
import { MoreThan } from 'typeorm';
import {
  isOpenRowSql,
  brand,
  changesForAnyReader,
  inTransaction,
  post,
  recordEvent,
  SYSTEM,
  type Context,
  type Job,
  type Outcome,
  type Platform,
} from '../../platform/index.ts';
import { AuditEvent } from '../audit/index.ts';
import { Organization } from '../organizations/index.ts';
import { DeliveryStatus, WebhookDelivery } from './delivery.entity.ts';
import { webhookDisabled } from './events.ts';
import { webhookSettings } from './settings.ts';
import { signedHeaders } from './webhook-secrets.ts';
import { Webhook } from './webhook.entity.ts';

const GONE = 410;
export const IS_CLOSED = 'the organization is closed';

export const deliveryJob: Job<{ deliveryId: string }> = {
  name: 'deliver_webhook',
  // An endpoint that hangs costs no more than a socket. This is five times what one user can tie up.
  concurrency: 1_000,
  // About 28 hours in all.
  maxAttempts: 14,
  async run(platform, { deliveryId: id }, { isLast, retryAfterMs = 0 }) {
    const delivery = await platform.database.acrossTenants.findOneBy(WebhookDelivery, {
      id,
      status: DeliveryStatus.PENDING,
    });
    if (!delivery) return;
    // Two transactions, so that no connection waits for the endpoint.
    const message = await inTurn(platform, delivery, (ctx) => prepare(ctx, delivery));
    if (!message) return;
    const outcome = await post(message, {
      allowLoopback: webhookSettings.of(platform).WEBHOOK_ALLOW_LOOPBACK,
    });
    const givesUp = outcome.error !== null && (isLast || outcome.responseStatus === GONE);
    const status =
      outcome.error === null
        ? DeliveryStatus.DELIVERED
        : givesUp
          ? DeliveryStatus.FAILED
          : DeliveryStatus.PENDING;
    await inTurn(platform, delivery, async (ctx) => {
      // Locks the webhook, its delivery and then the log, in the order that mutations do.
      const switchedOff = givesUp && (await switchOffIfDead(ctx, delivery, outcome));
      const attempt = {
        ...outcome,
        status,
        attempts: delivery.attempts + 1,
        lastAttemptAt: new Date(),
        retryAt: new Date(Date.now() + retryAfterMs),
      };
      await ctx.db.update(WebhookDelivery, { id }, attempt);
      if (switchedOff) await recordEvent(ctx, webhookDisabled, switchedOff);
    });
    if (status === DeliveryStatus.PENDING)
      throw new Error(`Delivery ${id} failed: ${outcome.error}`);
  },
};

const transactions = new Semaphore(2);

/** A few at a time, to leave the connections to requests. The newest first, so no backlog delays it. */
function inTurn<Result>(
  platform: Platform,
  { organizationId, createdAt }: WebhookDelivery,
  work: (ctx: Context) => Promise<Result>,
): Promise<Result> {
  const run = () =>
    inTransaction(platform, { author: SYSTEM }, (ctx) => ctx.inOrganization(organizationId, work));
  return transactions.runExclusive(run, 1, +createdAt);
}

/** The signed request, or nothing if it must not be sent any more. */
async function prepare(ctx: Context, delivery: WebhookDelivery) {
  const webhook = await ctx.db.findOneBy(Webhook, { id: delivery.webhookId });
  const isOpen = await ctx.db.exists(Organization);
  const fail = async (error: string) => {
    await ctx.db.update(
      WebhookDelivery,
      { id: delivery.id },
      { status: DeliveryStatus.FAILED, error },
    );
    return undefined;
  };
  if (!isOpen) return fail(IS_CLOSED);
  if (!webhook?.isEnabled) return fail('the webhook is switched off');
  const event = await ctx.db.findOneByOrFail(AuditEvent, { id: delivery.eventId });
  // Since the event, its row may have been restricted, or someone else may have set the webhook.
  if (!webhook.receivesRestricted && !(await isOfOpenRow(ctx, event))) {
    return fail('the event is about something restricted');
  }
  const { id, organizationId, actorType, actorId, supportAccessId, targetId } = event;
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
      delegate: event.delegate ?? undefined,
      targetId,
      changes: await changesForAnyReader(ctx.platform, event),
    },
  });
  const headers = {
    'content-type': 'application/json',
    'user-agent': `${encodeURIComponent(brand.name)}-Webhooks`,
    ...(await signedHeaders(ctx, webhook, id, body)),
  };
  return { url: webhook.url, headers, body };
}

async function isOfOpenRow({ acrossTenants }: Context, { organizationId, targetId }: AuditEvent) {
  const sql = `SELECT WHERE ${isOpenRowSql('$1', '$2')}`;
  return (await acrossTenants.firstRow(sql, [organizationId, targetId])) !== undefined;
}

/** Returns what to record, if it did switch the webhook off. */
async function switchOffIfDead(ctx: Context, delivery: WebhookDelivery, outcome: Outcome) {
  const { organizationId, webhookId, createdAt } = delivery;
  // An endpoint that took other events meanwhile is alive, and only dislikes this one.
  const isAlive =
    outcome.responseStatus !== GONE &&
    (await ctx.db.existsBy(WebhookDelivery, {
      organizationId,
      webhookId,
      status: DeliveryStatus.DELIVERED,
      lastAttemptAt: MoreThan(createdAt),
    }));
  if (isAlive) return undefined;
  const changes = { isEnabled: false, disabledReason: outcome.error };
  const { affected } = await ctx.db.update(Webhook, { id: webhookId, isEnabled: true }, changes);
  return affected ? { organizationId, targetId: webhookId, changes } : undefined;
}
