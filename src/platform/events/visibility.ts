import type { Platform } from '../context.ts';
import type { RequestContext } from '../graphql/request-context.ts';

export const organizationEventTypes = ({ catalogue }: Platform) =>
  catalogue.events.filter(({ isOfPlatform }) => !isOfPlatform);

export const findEventType = ({ catalogue }: Platform, action: string) =>
  catalogue.events.find((event) => event.action === action && !event.isOfPlatform);

/** Whether the caller may read this kind of thing. An action that no feature declares is hidden. */
export function mayRead({ platform, access }: RequestContext, action: string): boolean {
  const event = findEventType(platform, action);
  if (!event) return false;
  return event.permission ? access.permissions.has(event.permission.name) : !access.isGuest;
}
