import { ApolloClient, ApolloLink, HttpLink } from '@apollo/client';
import { SetContextLink } from '@apollo/client/link/context';
import { ErrorLink } from '@apollo/client/link/error';
import { createCache } from './cache.ts';
import { accessEndOf, apiErrors, type AccessEnd } from './errors.ts';
import { dropToken, getToken, graphqlUrl } from './session.ts';

/** A client for one organization, or without an id for the account. Each has its own cache. */
export function createClient(organizationId?: string, onAccessEnded?: (why: AccessEnd) => void) {
  const noticeEnd = new ErrorLink(({ error, operation }) => {
    const why = accessEndOf(error);
    // A mutation can need a second factor where the rest of the organization does not.
    if (why === 'MFA_REQUIRED' && operation.operationType === 'mutation') return;
    if (why) onAccessEnded?.(why);
  });

  // An ErrorLink does not see the answer to its own retry, so this happens once at most.
  const retryWithNewToken = new ErrorLink(({ error, result, operation, forward }) => {
    const errors = apiErrors(error);
    if (!errors.some((it) => it.code === 'UNAUTHENTICATED' || it.reason === 'STALE_TOKEN')) return;
    dropToken(organizationId);
    // A mutation has run if it has a result, or if only a field of that result was refused.
    const hasRun =
      Object.values(result?.data ?? {}).some((value) => value !== null) ||
      errors.some(({ path }) => path.length > 1);
    if (operation.operationType === 'query' || !hasRun) return forward(operation);
  });

  const authorize = new SetContextLink(async () => ({
    headers: { authorization: `Bearer ${await getToken(organizationId)}` },
  }));

  const http = new HttpLink({ uri: graphqlUrl });
  return new ApolloClient({
    cache: createCache(),
    link: ApolloLink.from([noticeEnd, retryWithNewToken, authorize, http]),
    // A refetch after a change must not settle for an answer that was asked for before it.
    queryDeduplication: false,
    // Events refetch only what is on screen, so what comes back on screen may be old.
    defaultOptions: { watchQuery: { fetchPolicy: 'cache-and-network' } },
  });
}

export const accountClient = createClient();

/** Refetches what is on screen. A query that fails shows its own error. */
export const refetchAll = (client: ApolloClient) =>
  Promise.allSettled([...client.getObservableQueries('active')].map((query) => query.refetch()));
