import { EventStream } from '../../platform/events/event-stream.ts';
import type { Position } from '../../platform/events/read-events.ts';
import type { RequestContext } from '../../platform/index.ts';
import { decodeEventCursor, encodeEventCursor } from './event-cursor.ts';

export async function followEvents(
  ctx: RequestContext,
  after?: string | null,
): Promise<EventStream> {
  const position =
    after == null
      ? await latestPosition(ctx)
      : decodeEventCursor(ctx.platform.vault, ctx.organizationId, after);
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
