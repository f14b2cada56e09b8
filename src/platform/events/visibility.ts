import type { RequestContext } from '../graphql/request-context.ts';

/** Whether the caller may read this kind of thing. An action that no feature declares is hidden. */
export function mayRead({ platform, access }: RequestContext, action: string): boolean {
  const event = platform.catalogue.events.find((event) => event.action === action);
  return (
    event !== undefined && (!event.permission || access.permissions.has(event.permission.name))
  );
}
