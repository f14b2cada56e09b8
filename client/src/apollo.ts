import { ApolloClient, ApolloLink, HttpLink } from '@apollo/client';
import { SetContextLink } from '@apollo/client/link/context';
import { ErrorLink } from '@apollo/client/link/error';
import { OperationTypeNode } from 'graphql';
import { createCache } from './apollo-cache.ts';
import { accessEndOf, apiErrors, type AccessEnd } from './errors.ts';
import type { Session } from './session.ts';

export { createCache, type Session };
export {
  accessEndOf,
  apiErrors,
  problemsOf,
  type AccessEnd,
  type ApiError,
  type Problems,
} from './errors.ts';

export interface ClientOptions {
  /** Without it, requests carry a user's account token, or a machine's for many organizations. */
  organizationId?: string;
  /** Called when an answer shows that the organization is closed to the caller. */
  onAccessEnded?: (why: AccessEnd) => void;
}

/** Adds the token, and replaces one that is refused. Put a link that sends the request after it. */
export function createAuthLink(
  session: Session,
  { organizationId, onAccessEnded }: ClientOptions = {},
): ApolloLink {
  const noticeEnd = new ErrorLink(({ error, operation }) => {
    const why = accessEndOf(error);
    // A mutation can need a second factor where the rest of the organization does not.
    if (why === 'MFA_REQUIRED' && operation.operationType === OperationTypeNode.MUTATION) return;
    if (why) onAccessEnded?.(why);
  });

  // An ErrorLink does not see the answer to its own retry, so this happens once at most.
  const retryWithNewToken = new ErrorLink(({ error, result, operation, forward }) => {
    const errors = apiErrors(error);
    if (!errors.some((it) => it.code === 'UNAUTHENTICATED' || it.reason === 'STALE_TOKEN')) return;
    session.dropToken(organizationId);
    // A mutation has run if it has a result, or if only a field of that result was refused.
    const hasRun =
      Object.values(result?.data ?? {}).some((value) => value !== null) ||
      errors.some(({ path }) => path.length > 1);
    if (operation.operationType === OperationTypeNode.QUERY || !hasRun) return forward(operation);
  });

  const authorize = new SetContextLink(async ({ headers }) => ({
    headers: {
      ...(headers as Record<string, string> | undefined),
      authorization: `Bearer ${await session.getToken(organizationId)}`,
    },
  }));

  return ApolloLink.from([noticeEnd, retryWithNewToken, authorize]);
}

/** A client with a cache of its own. Make one for each organization, and one for the account. */
export function createApolloClient(session: Session, options?: ClientOptions): ApolloClient {
  return new ApolloClient({
    cache: createCache(),
    link: createAuthLink(session, options).concat(new HttpLink({ uri: session.graphqlUrl })),
    // A refetch after a change must not settle for an answer that was asked for before it.
    queryDeduplication: false,
    // Events refetch only what is on screen, so what comes back on screen may be old.
    defaultOptions: { watchQuery: { fetchPolicy: 'cache-and-network' } },
  });
}

/** Refetches what is on screen. It never rejects, because a query that fails shows its own error. */
export async function refetchAll(client: ApolloClient): Promise<void> {
  const queries = [...client.getObservableQueries('active')];
  await Promise.allSettled(queries.map((query) => query.refetch()));
}
