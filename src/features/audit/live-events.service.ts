import { EventStream } from '../../platform/events/event-stream.ts';
import type { Position, StoredEvent } from '../../platform/events/read-events.ts';
import { findEventType, badInput, type RequestContext } from '../../platform/index.ts';
import { AuditEvent } from './audit-event.entity.ts';
import type { FollowArgs } from './audit.inputs.ts';
import { decodeEventCursor, encodeEventCursor } from './event-cursor.ts';

export async function followEvents(
  ctx: RequestContext,
  { after, withOwnRoles }: FollowArgs,
): Promise<EventStream> {
  const latest = await latestPosition(ctx);
  const isOwnRoleChange = ({ action, changes }: StoredEvent) =>
    !!withOwnRoles &&
    !!findEventType(ctx.platform, action)?.isAboutOwnAccess &&
    ctx.caller.type === 'user' &&
    changes.userId === ctx.caller.id;
  if (after == null) return new EventStream(ctx, latest, isOwnRoleChange);
  const position = decodeEventCursor(ctx.platform.vault, ctx.organizationId, after);
  const next = {
    organizationId: ctx.organizationId,
    sequence: String(Number(position.sequence) + 1),
  };
  if (
    Number(next.sequence) <= Number(latest.sequence) &&
    // It may be about a row that is hidden from the caller.
    !(await ctx.acrossTenants.existsBy(AuditEvent, next))
  ) {
    throw badInput(
      'after',
      'is older than the events that are kept. Fetch your data anew',
      'INVALID_CURSOR',
    );
  }
  return new EventStream(ctx, position, isOwnRoleChange);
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
