import { accessTokenOf, requestToken } from '../test/support/oauth.ts';

export const SECRET = 'aSecretThatOnlyTheBenchmarkUses';
export const PASSWORD = 'a password for the benchmark';
export const WEB = { id: 'web', secret: SECRET, redirectUri: 'http://127.0.0.1/callback' };
export const SPA = { id: 'spa', redirectUri: WEB.redirectUri };
export const JOB = { id: 'job', secret: SECRET };

export const OWNER = { name: 'Owner', email: 'owner@bench.example', password: PASSWORD };

export const organizationOf = (id, slug) => ({
  id,
  slug,
  name: slug,
  members: [{ email: OWNER.email, roles: ['owner'] }],
});

export const CLIENTS = [
  { id: WEB.id, name: 'Web', type: 'web', secret: SECRET, redirectUris: [WEB.redirectUri] },
  { id: SPA.id, name: 'Browser', type: 'spa', redirectUris: [SPA.redirectUri] },
  { id: JOB.id, name: 'Job', type: 'machine', secret: SECRET },
];

function tokenRequest(path, client, parameters) {
  const credentials = {
    client_id: client.id,
    ...(client.secret && { client_secret: client.secret }),
  };
  const body = new URLSearchParams({ ...credentials, ...parameters }).toString();
  return {
    method: 'POST',
    path,
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
    body,
  };
}

/** Sends the requests in turn. */
export function workload(server, requests, check) {
  let sent = 0;
  return { server, origin: server.url, request: () => requests[sent++ % requests.length], check };
}

const hasJwt = (body) =>
  body.access_token.split('.').length === 3 && body.scope.includes('read:members');

/** Each of `grants` is `[client, parameters]`. */
export function tokens(server, path, grants) {
  const requests = grants.map(([client, parameters]) => tokenRequest(path, client, parameters));
  const needsIdToken = grants[0][1].grant_type === 'refresh_token';
  return workload(server, requests, (body) => hasJwt(body) && (!needsIdToken || body.id_token));
}

/** Each connection follows a refresh token family of its own. */
export function rotatingTokens(server, path, sessions, parameters) {
  return {
    server,
    origin: server.url,
    request: (connection) =>
      tokenRequest(path, SPA, { ...refresh(sessions[connection]), ...parameters }),
    check(body, connection) {
      const isRotated = body.refresh_token !== sessions[connection].refreshToken;
      sessions[connection].refreshToken = body.refresh_token;
      return isRotated && hasJwt(body) && body.id_token;
    },
  };
}

export const refresh = (session, organization_id) => ({
  grant_type: 'refresh_token',
  refresh_token: session.refreshToken,
  ...(organization_id && { organization_id }),
});

export const credentials = (organization_id) => ({
  grant_type: 'client_credentials',
  organization_id,
});

export async function fetchToken(server, client, parameters) {
  return accessTokenOf(await requestToken(server, client, parameters));
}

export function graphql(server, accessTokens, { query, variables }, check) {
  const body = JSON.stringify({ query, variables });
  const requests = accessTokens.map((token) => ({
    method: 'POST',
    path: '/graphql',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body,
  }));
  return workload(server, requests, ({ data }) => check(data));
}

export function createProject(server, accessTokens) {
  const query = 'mutation { createProject(input: { name: "Bench" }) { id name } }';
  return graphql(server, accessTokens, { query }, (data) => data.createProject.id);
}

const MEMBERS = `query ($first: Int, $after: String, $search: String, $roleId: ID, $sort: MemberSort) {
  organization {
    members(first: $first, after: $after, search: $search, roleId: $roleId, sort: $sort) {
      nodes { id createdAt user { id name email } roles { id name } }
      pageInfo { hasNextPage endCursor }
      TOTAL
    }
  }
}`;

export function members(server, accessTokens, { expected, withTotal, ...variables }) {
  const query = MEMBERS.replace('TOTAL', withTotal ? 'totalCount' : '');
  return graphql(server, accessTokens, { query, variables }, ({ organization }) => {
    const { nodes } = organization.members;
    return (
      nodes.length === expected && nodes.every(({ user, roles }) => user.email && roles.length > 0)
    );
  });
}
