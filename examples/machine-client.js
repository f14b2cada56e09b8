import { GraphQLClient } from 'graphql-request';

const {
  TENANTRY_URL = 'http://localhost:4000',
  CLIENT_ID = 'demojob',
  CLIENT_SECRET = 'demoJobSecret000000000000000000000000000',
} = process.env;

/** A GraphQL client that fetches a token when it needs one, and renews it before it expires. */
export function machineClient(parameters = {}) {
  let token;
  let renewAt = 0;

  async function currentToken() {
    if (Date.now() < renewAt) return token;
    const askedAt = Date.now();
    const response = await fetch(`${TENANTRY_URL}/oidc/token`, {
      method: 'POST',
      headers: { authorization: `Basic ${btoa(`${CLIENT_ID}:${CLIENT_SECRET}`)}` },
      body: new URLSearchParams({ grant_type: 'client_credentials', ...parameters }),
    });
    const answer = await response.json();
    if (!response.ok) throw new Error(`No token: ${answer.error}: ${answer.error_description}`);
    // With a fifth of its life to spare, so no request sets out with a token about to expire.
    renewAt = askedAt + answer.expires_in * 1000 * 0.8;
    return (token = answer.access_token);
  }

  return new GraphQLClient(`${TENANTRY_URL}/graphql`, {
    async requestMiddleware(request) {
      const headers = new Headers(request.headers);
      headers.set('authorization', `Bearer ${await currentToken()}`);
      return { ...request, headers };
    },
  });
}

/** Yields every node of a list. `fetchPage` takes a cursor and returns the connection. */
export async function* everyNode(fetchPage) {
  let page;
  do {
    page = await fetchPage(page?.pageInfo.endCursor);
    yield* page.nodes;
  } while (page.pageInfo.hasNextPage);
}
