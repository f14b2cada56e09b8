import { CombinedGraphQLErrors } from '@apollo/client';
import { createClient } from 'graphql-ws';
import { defer, Observable, retry, switchMap, timer } from 'rxjs';
import { accessEndOf, apiErrors } from './errors.ts';
import type { Session } from './session.ts';

const query = `subscription ($after: String) {
  organizationEvents(after: $after, withOwnRoles: true) { cursor }
}`;

/** One socket's events. A socket keeps the token that opened it, so it is never used again. */
const listen = (graphqlUrl: string, token: string, after: string | null) =>
  new Observable<string>((observer) => {
    const socket = createClient({
      url: graphqlUrl.replace(/^http/, 'ws'),
      connectionParams: { authorization: `Bearer ${token}` },
      retryAttempts: 0,
    });
    const fail = (errors: unknown) =>
      observer.error(Array.isArray(errors) ? new CombinedGraphQLErrors({ errors }) : errors);
    return socket.subscribe<{ organizationEvents: { cursor: string } }>(
      { query, variables: { after } },
      {
        next: ({ data, errors }) =>
          data ? observer.next(data.organizationEvents.cursor) : fail(errors),
        error: fail,
        complete: () => fail(new Error('The subscription has ended.')),
      },
    );
  });

/**
 * Emits whenever the organization has changed since `position.cursor`, which it keeps up to date.
 * It outlasts tokens and outages, and fails only when access has ended.
 */
export const changesOf = (
  session: Session,
  organizationId: string,
  position: { cursor: string | null },
): Observable<void> =>
  new Observable<void>((observer) => {
    let lastFailure = 0;
    let wait = 0;
    return defer(() => session.getToken(organizationId))
      .pipe(
        switchMap((token) => listen(session.graphqlUrl, token, position.cursor)),
        retry({
          delay(error: unknown) {
            if (accessEndOf(error)) throw error;
            if (apiErrors(error).some(({ code }) => code === 'BAD_USER_INPUT')) {
              // The events after the cursor are no longer kept, so anything may have changed.
              position.cursor = null;
              observer.next();
            }
            session.dropToken(organizationId);
            // At once after a quiet time, and ever more slowly while it keeps failing.
            wait = Date.now() - lastFailure > wait + 2000 ? 0 : Math.min(2 * wait + 500, 15_000);
            lastFailure = Date.now();
            return timer(wait);
          },
        }),
      )
      .subscribe({
        next(cursor) {
          position.cursor = cursor;
          observer.next();
        },
        error: (error: unknown) => observer.error(error),
      });
  });
