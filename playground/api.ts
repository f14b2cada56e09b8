import { GraphQLClient } from 'graphql-request';
import { fetchToken, GRAPHQL_URL } from './session.ts';

export interface Account {
  viewer: { id: string; email: string; emailVerified: boolean };
  organizations: { nodes: { id: string; name: string }[] };
}

export interface Team {
  roles: { id: string; name: string }[];
  members: { nodes: { id: string; user: { id: string } }[] } | null;
}

async function query<Data>(document: string, organizationId?: string): Promise<Data> {
  const authorization = `Bearer ${await fetchToken(organizationId)}`;
  const client = new GraphQLClient(GRAPHQL_URL, {
    headers: { authorization },
    errorPolicy: 'ignore',
  });
  return client.request<Data>(document);
}

export const fetchAccount = () =>
  query<Account>(
    '{ viewer { id email emailVerified } organizations(first: 100) { nodes { id name } } }',
  );

export async function fetchTeam(organizationId: string): Promise<Team> {
  const document = '{ organization { roles { id name } members { nodes { id user { id } } } } }';
  return (await query<{ organization: Team }>(document, organizationId)).organization;
}
