import { useApolloClient } from '@apollo/client/react';
import { useEffect, useEffectEvent, useState } from 'react';
import { fromEvent, interval, merge, throttleTime } from 'rxjs';
import { refetchAll } from './client.ts';
import { accessEndOf, type AccessEnd } from './errors.ts';
import { changesOf } from './events.ts';
import { dropToken } from './session.ts';

interface Organization {
  id: string;
  eventCursor: string | null;
  viewerPermissions: string[];
}

/** Keeps the screen up to date. Fetch `organization` first, so that no change is missed. */
export function useLiveUpdates(
  organization: Organization,
  onAccessEnded: (why: AccessEnd) => void,
) {
  const client = useApolloClient();
  const [position] = useState({ cursor: organization.eventCursor });
  const end = useEffectEvent(onAccessEnded);
  const { id } = organization;
  const permissions = organization.viewerPermissions.join(' ');

  useEffect(() => {
    // No event tells of an operator's change to a role of the template.
    const checks = merge(fromEvent(window, 'focus'), interval(60_000));
    const subscription = merge(changesOf(id, position), checks)
      .pipe(throttleTime(500, undefined, { leading: true, trailing: true }))
      .subscribe({
        next: () => refetchAll(client),
        error: (error: unknown) => end(accessEndOf(error) ?? 'REMOVED'),
      });
    return () => {
      subscription.unsubscribe();
      // A socket gets only the events that its token may read, so new permissions need a new one.
      dropToken(id);
    };
  }, [client, id, position, permissions]);
}
