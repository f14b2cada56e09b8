import type { Platform, RequestContext } from '../../platform/index.ts';
import type { Webhook } from './webhook.entity.ts';

// An entry of `eventTypes` is an action, `*` for all of them, or `member.*` for those of one subject.

const isPattern = (entry: string) => entry.endsWith('*');

/** The patterns that stand for this action. */
export const patternsOf = (action: string) => ['*', `${action.slice(0, action.indexOf('.'))}.*`];

const organizationEvents = ({ catalogue }: Platform) =>
  catalogue.events.filter(({ isOfPlatform }) => !isOfPlatform);

export const isKnown = (platform: Platform, entry: string) =>
  organizationEvents(platform).some(({ action }) =>
    [action, ...patternsOf(action)].includes(entry),
  );

/** Only a new pattern takes the caller's permissions, or any edit by an owner would widen an old one. */
export function permissionsFor(ctx: RequestContext, eventTypes: string[], before?: Webhook) {
  const patterns = eventTypes.filter(isPattern);
  const added = patterns.filter((it) => !before?.eventTypes.includes(it));
  if (added.length === 0) return undefined;
  const held = [...ctx.access.permissions];
  if (!before || added.length === patterns.length || added.includes('*'))
    return { permissions: held };
  // The patterns that stay share the list, so it grows only by what the new ones need.
  const needed = organizationEvents(ctx.platform)
    .filter(({ action }) => patternsOf(action).some((it) => added.includes(it)))
    .map(({ permission }) => permission?.name);
  const gained = held.filter((it) => needed.includes(it));
  return { permissions: [...new Set([...before.permissions, ...gained])] };
}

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
