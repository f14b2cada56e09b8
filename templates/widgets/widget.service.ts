import {
  changedFields,
  notFound,
  paginateEntities,
  parseInput,
  recordEvent,
  type Page,
  type PageArgs,
  type OrganizationContext,
} from '../../src/platform/index.ts';
import { widgetCreated, widgetDeleted, widgetUpdated } from './events.ts';
import { Widget } from './widget.entity.ts';
import { CreateWidgetInput, UpdateWidgetInput } from './widget.inputs.ts';

export function listWidgets(ctx: OrganizationContext, page: PageArgs): Page<Widget> {
  return paginateEntities(ctx.db, Widget, page, { organizationId: ctx.organizationId });
}

export function findWidget(ctx: OrganizationContext, id: string): Promise<Widget | null> {
  return ctx.db.findById(Widget, id, { organizationId: ctx.organizationId });
}

export async function createWidget(
  ctx: OrganizationContext,
  input: CreateWidgetInput,
): Promise<Widget> {
  const { organizationId } = ctx;
  const changes = parseInput(CreateWidgetInput.rules, input);
  const widget = await ctx.db.save(ctx.db.create(Widget, { ...changes, organizationId }));
  await recordEvent(ctx, widgetCreated, { organizationId, targetId: widget.id, changes });
  return widget;
}

export async function updateWidget(
  ctx: OrganizationContext,
  id: string,
  input: UpdateWidgetInput,
): Promise<Widget> {
  const { organizationId } = ctx;
  const widget = await lockWidget(ctx, id);
  const changes = changedFields(widget, parseInput(UpdateWidgetInput.rules, input));
  if (!changes) return widget;
  await ctx.db.update(Widget, { id: widget.id, organizationId }, changes);
  await recordEvent(ctx, widgetUpdated, { organizationId, targetId: widget.id, changes });
  return Object.assign(widget, changes);
}

export async function deleteWidget(ctx: OrganizationContext, id: string): Promise<string> {
  const { organizationId } = ctx;
  const widget = await lockWidget(ctx, id);
  await ctx.db.delete(Widget, { id: widget.id, organizationId });
  await recordEvent(ctx, widgetDeleted, {
    organizationId,
    targetId: widget.id,
    changes: { name: widget.name },
  });
  return widget.id;
}

async function lockWidget(ctx: OrganizationContext, id: string): Promise<Widget> {
  const widget = await ctx.db.lockById(Widget, id, { organizationId: ctx.organizationId });
  if (!widget) throw notFound('Widget');
  return widget;
}
