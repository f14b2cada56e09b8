// The smallest app on src/api, as docs/frontend.md has it. The console itself starts in main.tsx.
import { ApolloProvider, useQuery } from '@apollo/client/react';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { createApolloClient } from 'tenantry-client/apollo';
import { createBrowserSession } from 'tenantry-client/browser';
import { useLiveUpdates, type LiveOrganization } from 'tenantry-client/react';
import { graphql } from './generated/gql.ts';

const session = createBrowserSession({
  url: import.meta.env.VITE_API_URL ?? 'http://localhost:4000',
  clientId: import.meta.env.VITE_CLIENT_ID ?? 'demospa',
});
const accountClient = createApolloClient(session);

const MyOrganizations = graphql(`
  query MyOrganizations {
    organizations {
      nodes {
        id
        name
      }
    }
  }
`);
const MemberNames = graphql(`
  query MemberNames {
    organization {
      id
      eventCursor
      viewerPermissions
      members(sort: NAME) {
        nodes {
          id
          user {
            id
            name
          }
        }
      }
    }
  }
`);

function LiveUpdates({ of }: { of: LiveOrganization }) {
  useLiveUpdates(session, of, () => location.reload()); // The last argument runs when access ends.
  return null;
}

function Members() {
  const { data, error } = useQuery(MemberNames);
  if (!data) return <p>{error?.message ?? 'Loading…'}</p>;
  return (
    <ul>
      <LiveUpdates of={data.organization} />
      {data.organization.members?.nodes.map(({ id, user }) => (
        <li key={id}>{user.name}</li>
      ))}
    </ul>
  );
}

/** Everything below this is sent with the organization's token. */
function Organization({ id }: { id: string }) {
  const [client] = useState(() => createApolloClient(session, { organizationId: id }));
  return (
    <ApolloProvider client={client}>
      <Members />
    </ApolloProvider>
  );
}

function App() {
  const { data, error } = useQuery(MyOrganizations);
  const [chosen, choose] = useState<string>();
  if (!data) return <p>{error?.message ?? 'Loading…'}</p>;
  const { nodes } = data.organizations;
  const id = chosen ?? nodes[0]?.id;
  if (!id) return <p>You are in no organization.</p>;
  return (
    <>
      <select aria-label="Organization" value={id} onChange={(event) => choose(event.target.value)}>
        {nodes.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <button onClick={session.signOut}>Sign out</button>
      <Organization key={id} id={id} />
    </>
  );
}

const isSignedIn = await session.start().catch(() => false);
createRoot(document.getElementById('root')!).render(
  <ApolloProvider client={accountClient}>
    {isSignedIn ? <App /> : <button onClick={() => session.signIn()}>Sign in</button>}
  </ApolloProvider>,
);
