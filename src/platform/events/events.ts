import type { PermissionDefinition } from '../auth/permissions.ts';
import type { Context } from '../context.ts';

export interface EventDefinition {
  /** Such as "member.removed". */
  action: string;
  /** Who may see the event live, or its details. Nothing means every member but guests. */
  permission?: PermissionDefinition;
  /** It concerns no one organization, and only operators see it. */
  isOfPlatform?: boolean;
  /** Its `changes` are empty for a reader whose level on the target is below MANAGE. */
  isForManagers?: boolean;
  /** It changes what the user in `changes.userId` may do, so `withOwnRoles` lets it through to them. */
  isAboutOwnAccess?: boolean;
}

export const defineEvent = (
  action: `${string}.${string}`,
  permission?: PermissionDefinition,
  options?: Pick<EventDefinition, 'isForManagers' | 'isAboutOwnAccess'>,
): EventDefinition => ({ action, permission, ...options });

export const definePlatformEvent = (action: `${string}.${string}`): EventDefinition => ({
  action,
  isOfPlatform: true,
});

export interface Occurrence {
  /** Null for an event of the platform. */
  organizationId: string | null;
  /** If this is a shareable row or its child, the event is hidden wherever the row is. */
  targetId: string;
  /** What changed. Never a secret: subscribers and webhooks receive it. */
  changes?: object;
}

export interface RecordedEvent {
  id: string;
  organizationId: string | null;
  action: string;
  targetId: string;
}

export type EventListener = (ctx: Context, events: RecordedEvent[]) => Promise<void>;

/** NOTIFY channel. Its payload is the id of an organization that has new events. */
export const EVENTS_CHANNEL = 'audit_events';

const RECORD = `
  WITH occurrence AS (
    SELECT *, count(*) OVER (PARTITION BY "organizationId" ORDER BY position DESC) - 1 AS later
    FROM jsonb_to_recordset($5)
      AS given (position int, "organizationId" uuid, "targetId" text, changes jsonb)
  ), numbered AS (
    INSERT INTO audit_sequences AS s (organization_id, last_sequence)
    SELECT "organizationId", count(*) FROM occurrence
    WHERE "organizationId" IS NOT NULL GROUP BY 1 ORDER BY 1
    ON CONFLICT (organization_id)
      DO UPDATE SET last_sequence = s.last_sequence + excluded.last_sequence
    RETURNING *, pg_notify('${EVENTS_CHANNEL}', organization_id::text)
  )
  INSERT INTO audit_events
    (organization_id, sequence, action, actor_type, actor_id, support_access_id, tenantry_delegate, target_id, changes)
  SELECT "organizationId", last_sequence - later, $1::text, $2::text, $3::text, $4::uuid, $6::jsonb,
    "targetId", coalesce(changes, '{}')
  FROM occurrence LEFT JOIN numbered ON organization_id = "organizationId"
  ORDER BY position
  RETURNING id::uuid, organization_id::uuid AS "organizationId", action::text, target_id::text AS "targetId"`;

/**
 * Writes the audit event, which subscriptions and webhooks then announce. Call it last: from here
 * to the commit, the organization's other events wait, so that their numbers follow commit order.
 */
export function recordEvent(ctx: Context, event: EventDefinition, occurrence: Occurrence) {
  return recordEvents(ctx, event, [occurrence]);
}

export async function recordEvents(
  ctx: Context,
  event: EventDefinition,
  occurrences: readonly Occurrence[],
): Promise<void> {
  const { catalogue } = ctx.platform;
  if (!catalogue.events.includes(event)) {
    throw new Error(`The event ${event.action} is missing from its feature's list of events.`);
  }
  if (occurrences.length === 0) return;
  const { type, id, supportAccessId, delegate } = ctx.author;
  const given = occurrences.map((occurrence, position) => ({ ...occurrence, position }));
  const values = [event.action, type, id, supportAccessId, JSON.stringify(given), delegate];
  const { rows } = await ctx.acrossTenants.send({ text: RECORD, values });
  for (const listener of catalogue.eventListeners) await listener(ctx, rows as RecordedEvent[]);
}
