import { createHash } from 'node:crypto';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { unique } from '../../support/database.ts';
import { useSite } from '../../support/site.ts';

// Google, GitHub and Microsoft as their documentation describes them. No test reaches the real ones.

export const CLIENT = { id: 'the-client', secret: 'the~secret.of+this/client' };

export const microsoftIssuer = (tenant) => `https://login.microsoftonline.com/${tenant}/v2.0`;

const GOOGLE = {
  issuer: 'https://accounts.google.com',
  authorization_endpoint: 'https://accounts.google.com/o/oauth2/v2/auth',
  token_endpoint: 'https://oauth2.googleapis.com/token',
  userinfo_endpoint: 'https://openidconnect.googleapis.com/v1/userinfo',
  jwks_uri: 'https://www.googleapis.com/oauth2/v3/certs',
  id_token_signing_alg_values_supported: ['RS256'],
  token_endpoint_auth_methods_supported: ['client_secret_post', 'client_secret_basic'],
  code_challenge_methods_supported: ['plain', 'S256'],
};

const MICROSOFT = {
  // Literally so: each ID token has its own tenant there.
  issuer: microsoftIssuer('{tenantid}'),
  authorization_endpoint: 'https://login.microsoftonline.com/common/oauth2/v2.0/authorize',
  token_endpoint: 'https://login.microsoftonline.com/common/oauth2/v2.0/token',
  userinfo_endpoint: 'https://graph.microsoft.com/oidc/userinfo',
  jwks_uri: 'https://login.microsoftonline.com/common/discovery/v2.0/keys',
  id_token_signing_alg_values_supported: ['RS256'],
  token_endpoint_auth_methods_supported: [
    'client_secret_post',
    'private_key_jwt',
    'client_secret_basic',
  ],
};

const keys = await generateKeyPair('RS256');
const jwk = { ...(await exportJWK(keys.publicKey)), kid: 'key', use: 'sig' };

/** What was asked for and who agreed, by code and by access token. */
const grants = new Map();

/** The grant that a token request has a right to, or else the name of what is wrong with it. */
async function redeem(request) {
  const given = Object.fromEntries(new URLSearchParams(await request.text()));
  if (given.client_id !== CLIENT.id || given.client_secret !== CLIENT.secret) return 'client';
  const grant = grants.get(given.code);
  grants.delete(given.code);
  const challenge = createHash('sha256').update(`${given.code_verifier}`).digest('base64url');
  if (grant?.code_challenge !== challenge || grant.redirect_uri !== given.redirect_uri)
    return 'code';
  const token = unique('token');
  grants.set(token, grant);
  return { ...grant, token };
}

const grantOf = ({ headers }) => grants.get(headers.get('authorization')?.replace('Bearer ', ''));

const openIdRoutes = (base, metadata, issuerOf) => ({
  [`${base}/.well-known/openid-configuration`]: () => Response.json(metadata),
  [metadata.jwks_uri]: () => Response.json({ keys: [jwk] }),
  async [metadata.token_endpoint](request) {
    const { person, nonce, scope, token } = await redeem(request);
    if (!person) return Response.json({ error: 'invalid_grant' }, { status: 400 });
    const id_token = await new SignJWT({ iss: issuerOf(person), aud: CLIENT.id, nonce, ...person })
      .setProtectedHeader({ alg: 'RS256', kid: jwk.kid, typ: 'JWT' })
      .setIssuedAt()
      .setExpirationTime('1h')
      .sign(keys.privateKey);
    const tokens = { access_token: token, token_type: 'Bearer', expires_in: 3599, scope, id_token };
    return Response.json(tokens);
  },
  [metadata.userinfo_endpoint](request) {
    const { sub, name, email, userinfo } = grantOf(request).person;
    return Response.json({ sub, name, email, ...userinfo });
  },
});

const gitHubApi = (answer) => (request) => {
  const grant = grantOf(request);
  if (!grant) return Response.json({ message: 'Bad credentials' }, { status: 401 });
  const body = answer(grant);
  return Response.json(body ?? { message: 'Not Found' }, { status: body ? 200 : 404 });
};

const ROUTES = {
  ...openIdRoutes(GOOGLE.issuer, GOOGLE, () => GOOGLE.issuer),
  ...openIdRoutes(microsoftIssuer('common'), MICROSOFT, ({ tid }) => microsoftIssuer(tid)),

  /** Its errors have status 200 too, and it answers in JSON only when asked to. */
  async 'https://github.com/login/oauth/access_token'(request) {
    const grant = await redeem(request);
    const error = grant === 'client' ? 'incorrect_client_credentials' : 'bad_verification_code';
    const body = grant.token
      ? { access_token: grant.token, scope: grant.scope, token_type: 'bearer' }
      : { error };
    return request.headers.get('accept') === 'application/json'
      ? Response.json(body)
      : new Response(new URLSearchParams(body));
  },
  'https://api.github.com/user': gitHubApi(({ person }) => ({ ...person, emails: undefined })),
  'https://api.github.com/user/emails': gitHubApi(({ person, scope }) =>
    scope.split(' ').includes('user:email') ? person.emails : undefined,
  ),
};

const AUTHORIZATION_ENDPOINTS = {
  google: GOOGLE.authorization_endpoint,
  microsoft: MICROSOFT.authorization_endpoint,
  github: 'https://github.com/login/oauth/authorize',
};

/** Stands for the vendor's sign-in page. Returns the callback that it leads to. */
export function authorize(vendor, { origin, pathname, searchParams }, person) {
  const asked = Object.fromEntries(searchParams);
  expect(origin + pathname).toBe(AUTHORIZATION_ENDPOINTS[vendor]);
  expect(asked).toMatchObject({ client_id: CLIENT.id, response_type: 'code' });
  const answer = { code: unique('code'), state: asked.state };
  grants.set(answer.code, { ...asked, person });
  const iss = vendor === 'github' && { iss: 'https://github.com/login/oauth' };
  return new URL(`${asked.redirect_uri}?${new URLSearchParams({ ...answer, ...iss })}`);
}

/** Replaces `fetch` for the rest of the test file. Call it before any app is started. */
export function useStandIns() {
  const site = useSite((request) => ROUTES[`https:/${new URL(request.url).pathname}`](request));
  const hosts = Object.keys(ROUTES).map((url) => new URL(url).host);
  const { fetch } = globalThis;
  globalThis.fetch = async (address, options) => {
    const { host, hostname, pathname, search } = new URL(address);
    if (hosts.includes(host)) return fetch(`${site.url}/${host}${pathname}${search}`, options);
    if (['localhost', '127.0.0.1'].includes(hostname)) return fetch(address, options);
    throw new Error(`${host} has no stand-in`);
  };
}
