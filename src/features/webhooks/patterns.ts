import type { Platform } from '../../platform/index.ts';
import type { Webhook } from './webhook.entity.ts';

// An entry of `eventTypes` is an action, `*` for all of them, or `member.*` for those of one subject.

export const isPattern = (entry: string) => entry.endsWith('*');

/** The patterns that stand for this action. */
export const patternsOf = (action: string) => ['*', `${action.slice(0, action.indexOf('.'))}.*`];

const organizationEvents = ({ catalogue }: Platform) =>
  catalogue.events.filter(({ isOfPlatform }) => !isOfPlatform);

export const isKnown = (platform: Platform, entry: string) =>
  organizationEvents(platform).some(({ action }) =>
    [action, ...patternsOf(action)].includes(entry),
  );

/** The actions that it is sent. fan-out.ts asks the same in SQL. */
export function receivedBy(platform: Platform, { eventTypes, permissions }: Webhook): string[] {
  const received = organizationEvents(platform).filter(
    ({ action, permission }) =>
      eventTypes.includes(action) ||
      (patternsOf(action).some((it) => eventTypes.includes(it)) &&
        (!permission || permissions.includes(permission.name))),
  );
  return received.map(({ action }) => action);
}
