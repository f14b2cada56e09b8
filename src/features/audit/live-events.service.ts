import { EventStream } from '../../platform/events/event-stream.ts';
import type { Position } from '../../platform/events/read-events.ts';
import { badInput, type RequestContext } from '../../platform/index.ts';
import { AuditEvent } from './audit-event.entity.ts';
import { decodeEventCursor, encodeEventCursor } from './event-cursor.ts';

export async function followEvents(
  ctx: RequestContext,
  after?: string | null,
): Promise<EventStream> {
  const latest = await latestPosition(ctx);
  if (after == null) return new EventStream(ctx, latest);
  const position = decodeEventCursor(ctx.platform.vault, ctx.organizationId, after);
  const next = {
    organizationId: ctx.organizationId,
    sequence: String(Number(position.sequence) + 1),
  };
  if (
    Number(next.sequence) <= Number(latest.sequence) &&
    !(await ctx.db.existsBy(AuditEvent, next))
  ) {
    throw badInput(
      'after',
      'is older than the events that are kept. Fetch your data anew',
      'INVALID_CURSOR',
    );
  }
  return new EventStream(ctx, position);
}

export async function latestCursor(ctx: RequestContext): Promise<string> {
  return encodeEventCursor(ctx.platform.vault, await latestPosition(ctx));
}

async function latestPosition({ db, organizationId }: RequestContext): Promise<Position> {
  const last = await db.firstRow<{ sequence: string }>(
    'SELECT last_sequence AS sequence FROM audit_sequences WHERE organization_id = $1',
    [organizationId],
  );
  return { organizationId, sequence: last?.sequence ?? '0' };
}
