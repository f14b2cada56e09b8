import { GraphQLClient } from 'graphql-request';
import { createMachineSession } from 'tenantry-client/machine';

const {
  TENANTRY_URL = 'http://localhost:4000',
  CLIENT_ID = 'demojob',
  CLIENT_SECRET = 'demoJobSecret000000000000000000000000000',
} = process.env;

/** A GraphQL client that fetches a token when it needs one, and renews it before it expires. */
export function machineClient({ organization_id, scope, resource } = {}) {
  const session = createMachineSession({
    url: TENANTRY_URL,
    clientId: CLIENT_ID,
    clientSecret: CLIENT_SECRET,
    scopes: scope?.split(' '),
    resource,
  });

  return new GraphQLClient(session.graphqlUrl, {
    async requestMiddleware(request) {
      const headers = new Headers(request.headers);
      headers.set('authorization', `Bearer ${await session.getToken(organization_id)}`);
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
