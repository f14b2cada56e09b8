import { useApolloClient } from '@apollo/client/react';
import { useEffect, useRef, useState } from 'react';
import { fromEvent, interval, merge, throttleTime } from 'rxjs';
import { refetchAll } from './apollo.ts';
import { accessEndOf, type AccessEnd } from './errors.ts';
import { changesOf } from './events.ts';
import type { Session } from './session.ts';

/** The fields of `Organization` that `useLiveUpdates` needs. */
export interface LiveOrganization {
  id: string;
  eventCursor: string | null;
  viewerPermissions: readonly string[];
}

/**
 * Refetches the queries of the nearest `ApolloProvider` whenever the organization changes. Fetch
 * `organization` first, so that no change is missed.
 */
export function useLiveUpdates(
  session: Session,
  organization: LiveOrganization,
  onAccessEnded: (why: AccessEnd) => void,
): void {
  const client = useApolloClient();
  const [position] = useState({ cursor: organization.eventCursor });
  // In a ref, so that a new callback does not open a new socket.
  const end = useRef(onAccessEnded);
  useEffect(() => {
    end.current = onAccessEnded;
  });
  const { id } = organization;
  const permissions = organization.viewerPermissions.join(' ');

  useEffect(() => {
    // No event tells of an operator's change to a role of the template.
    const checks = merge(fromEvent(window, 'focus'), interval(60_000));
    const subscription = merge(changesOf(session, id, position), checks)
      .pipe(throttleTime(500, undefined, { leading: true, trailing: true }))
      .subscribe({
        next: () => void refetchAll(client),
        error: (error: unknown) => end.current(accessEndOf(error) ?? 'REMOVED'),
      });
    return () => {
      subscription.unsubscribe();
      // A socket gets only the events that its token may read, so new permissions need a new one.
      session.dropToken(id);
    };
  }, [session, client, id, position, permissions]);
}
