// The smallest app on src/api, as docs/frontend.md has it. The console itself starts in main.tsx.
import { ApolloProvider, useQuery } from '@apollo/client/react';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { accountClient, createClient } from './api/client.ts';
import { signIn, startSession } from './api/session.ts';
import { graphql } from './generated/gql.ts';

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

function Members({ organizationId }: { organizationId: string }) {
  const [client] = useState(() => createClient(organizationId));
  const { data, error } = useQuery(MemberNames, { client });
  if (!data) return <p>{error?.message ?? 'Loading…'}</p>;
  return (
    <ul>
      {data.organization.members?.nodes.map(({ id, user }) => (
        <li key={id}>{user.name}</li>
      ))}
    </ul>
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
      <Members key={id} organizationId={id} />
    </>
  );
}

createRoot(document.getElementById('root')!).render(
  <ApolloProvider client={accountClient}>
    {(await startSession()) ? <App /> : <button onClick={() => signIn()}>Sign in</button>}
  </ApolloProvider>,
);
