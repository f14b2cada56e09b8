import type { PermissionDefinition } from '../auth/permissions.ts';
import type { Context } from '../context.ts';
import { storeEvents } from './store-events.ts';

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
  /** In place of the sentence that the log makes of the action: by language, such as `{actor} paid {target}`. */
  sentence?: { en: string } & Partial<Record<string, string>>;
}

export const defineEvent = (
  action: `${string}.${string}`,
  permission?: PermissionDefinition,
  options?: Pick<EventDefinition, 'isForManagers' | 'isAboutOwnAccess' | 'sentence'>,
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
  const recorded = await storeEvents(ctx, event, occurrences);
  for (const listener of catalogue.eventListeners) await listener(ctx, recorded);
}
