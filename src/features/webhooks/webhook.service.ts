import {
  assertRoomInQuota,
  changedFields,
  changedList,
  findEventType,
  lacksPermissions,
  mayRead,
  notFound,
  paginateEntities,
  parseInput,
  parseOverlap,
  recordEvent,
  type EventDefinition,
  type Page,
  type PageArgs,
  type RequestContext,
} from '../../platform/index.ts';
import * as events from './events.ts';
import { permissionsFor, receivedBy } from './patterns.ts';
import { webhookQuota } from './quotas.ts';
import { issueWebhookSecret } from './webhook-secrets.ts';
import { Webhook, type WebhookCredentials } from './webhook.entity.ts';
import {
  webhookRules,
  type CreateWebhookInput,
  type UpdateWebhookInput,
} from './webhook.inputs.ts';

export function listWebhooks(ctx: RequestContext, page: PageArgs): Page<Webhook> {
  return paginateEntities(ctx.db, Webhook, page, { organizationId: ctx.organizationId });
}

export function findWebhook(ctx: RequestContext, id: string): Promise<Webhook | null> {
  return ctx.db.findById(Webhook, id, { organizationId: ctx.organizationId });
}

const reachOf = ({ access }: RequestContext) => ({
  receivesRestricted: access.rows.sees === 'all',
});

export async function createWebhook(
  ctx: RequestContext,
  input: CreateWebhookInput,
): Promise<WebhookCredentials> {
  const { organizationId } = ctx;
  const fields = parseInput(webhookRules(ctx.platform), input);
  assertReadable(ctx, fields.eventTypes);
  await assertRoomInQuota(ctx, webhookQuota, organizationId);
  const webhook = await ctx.db.save(
    ctx.db.create(Webhook, {
      ...fields,
      ...reachOf(ctx),
      ...permissionsFor(ctx, fields.eventTypes),
      organizationId,
    }),
  );
  const secret = await issueWebhookSecret(ctx, webhook);
  await record(ctx, events.webhookCreated, webhook, fields);
  return { webhook, secret };
}

export async function updateWebhook(ctx: RequestContext, id: string, input: UpdateWebhookInput) {
  const webhook = await steerableWebhook(ctx, id);
  const eventTypes = changedList('eventTypes', webhook.eventTypes, input);
  const fields = parseInput(webhookRules(ctx.platform).partial(), { ...input, eventTypes });
  assertReadable(ctx, fields.eventTypes ?? []);
  const changes = changedFields(webhook, {
    ...fields,
    // Or an owner who only rewords an admin's webhook would send restricted rows to that admin's URL.
    ...((fields.url ?? webhook.receivesRestricted) && reachOf(ctx)),
    disabledReason: fields.isEnabled ? null : undefined,
  });
  if (!changes) return webhook;
  const stored = { ...changes, ...permissionsFor(ctx, eventTypes ?? [], webhook) };
  await ctx.db.update(Webhook, { id: webhook.id }, stored);
  await record(ctx, events.webhookUpdated, webhook, changes);
  return Object.assign(webhook, stored);
}

export async function rotateWebhookSecret(
  ctx: RequestContext,
  id: string,
  overlap?: number | null,
): Promise<WebhookCredentials> {
  const overlapSeconds = parseOverlap(overlap);
  const webhook = await steerableWebhook(ctx, id);
  const secret = await issueWebhookSecret(ctx, webhook, overlapSeconds);
  await record(ctx, events.webhookRotated, webhook, { overlapSeconds });
  return { webhook, secret };
}

export async function deleteWebhook(ctx: RequestContext, id: string): Promise<string> {
  const webhook = await getWebhook(ctx, id);
  await ctx.db.delete(Webhook, { id: webhook.id });
  await record(ctx, events.webhookDeleted, webhook, { url: webhook.url });
  return webhook.id;
}

/** Whoever can point a webhook somewhere can read what it carries, so they must be allowed to. */
export async function steerableWebhook(ctx: RequestContext, id: string): Promise<Webhook> {
  const webhook = await getWebhook(ctx, id);
  assertReadable(ctx, receivedBy(ctx.platform, webhook));
  return webhook;
}

async function getWebhook(ctx: RequestContext, id: string): Promise<Webhook> {
  const webhook = await findWebhook(ctx, id);
  if (!webhook) throw notFound('Webhook');
  return webhook;
}

export function assertReadable(ctx: RequestContext, eventTypes: string[]): void {
  const needed = eventTypes
    .filter((action) => !mayRead(ctx, action))
    .flatMap((action) => findEventType(ctx.platform, action)?.permission?.name ?? []);
  const missing = [...new Set(needed)];
  if (missing.length > 0)
    throw lacksPermissions(ctx, missing, `These events need ${missing.join(', ')}.`);
}

function record(ctx: RequestContext, event: EventDefinition, { id }: Webhook, changes: object) {
  return recordEvent(ctx, event, { organizationId: ctx.organizationId, targetId: id, changes });
}
