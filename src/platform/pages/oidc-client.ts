import type * as OpenId from 'openid-client';
import type { OAuthState } from './oauth-state.ts';

// For a sign-in method that asks an OAuth or OpenID provider, by the code flow with PKCE.

export const TIMEOUT_SECONDS = 10;

/** Loaded on first use, because most servers have no provider. */
export const openid = () => import('openid-client');

export type Tokens = Awaited<ReturnType<typeof OpenId.authorizationCodeGrant>>;

/** Those whose token endpoint is to get the secret by Basic, and not in the form. */
const usesBasic = new WeakSet<OpenId.Configuration>();

/** OIDC Discovery section 3: Basic is the default. */
const offers = (provider: OpenId.Configuration, method: 'basic' | 'post') =>
  (
    provider.serverMetadata().token_endpoint_auth_methods_supported ?? ['client_secret_basic']
  ).includes(`client_secret_${method}`);

/** Each time anew, so that a provider that is down is noticed before the user is sent there. */
export async function discover(
  {
    issuer,
    clientId = '',
    clientSecret,
  }: { issuer: string; clientId?: string; clientSecret?: string },
  fetch: OpenId.CustomFetch,
  timeout = TIMEOUT_SECONDS,
): Promise<OpenId.Configuration> {
  const client = await openid();
  const authenticate: OpenId.ClientAuth = (...request) => {
    const method = usesBasic.has(provider) ? client.ClientSecretBasic : client.ClientSecretPost;
    method(clientSecret)(...request);
  };
  const provider = await client.discovery(new URL(issuer), clientId, undefined, authenticate, {
    timeout,
    [client.customFetch]: fetch,
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- `fetch` decides where http will do.
    execute: [client.allowInsecureRequests, client.enableNonRepudiationChecks],
  });
  if (offers(provider, 'basic') && !offers(provider, 'post')) usesBasic.add(provider);
  return provider;
}

interface Asking {
  redirect_uri: string;
  scope: string;
}

const isOidc = ({ scope }: Asking) => scope.split(' ').includes('openid');

/** Spares the user typing their address again at the provider. */
export const loginHint = (email: string): Record<string, string> =>
  email && email.length <= 254 ? { login_hint: email } : {};

export async function authorizationUrl(
  provider: OpenId.Configuration,
  { state, nonce, verifier }: OAuthState,
  asking: Asking & Record<string, string>,
): Promise<string> {
  const client = await openid();
  return client.buildAuthorizationUrl(provider, {
    ...asking,
    state,
    code_challenge: await client.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
    ...(isOidc(asking) && { nonce }),
  }).href;
}

/** `url` is that of the request that has the provider's answer in its query. */
export async function redeemCode(
  provider: OpenId.Configuration,
  { state, nonce, verifier }: OAuthState,
  asking: Asking,
  url: string,
): Promise<Tokens> {
  const answer = new URL(asking.redirect_uri + new URL(url, asking.redirect_uri).search);
  const redeem = async () =>
    (await openid()).authorizationCodeGrant(provider, answer, {
      expectedState: state,
      pkceCodeVerifier: verifier,
      ...(isOidc(asking) && { expectedNonce: nonce }),
    });
  // Some providers list both methods, and fix one for each client. A refused client has not used up the code.
  return redeem().catch((first: unknown) => {
    const mayNeedBasic =
      offers(provider, 'post') && offers(provider, 'basic') && refusesClient(first);
    if (!mayNeedBasic) throw first;
    usesBasic.add(provider);
    return redeem().catch((second: unknown) => {
      // Of two refusals, the one that says `invalid_client` is about the secret.
      const isRefusal = (second as Failure).status !== undefined;
      throw isRefusal && reasonOf(first).includes('invalid_client') ? first : second;
    });
  });
}

/** RFC 6749 section 5.2 asks for `invalid_client`, but a wrong method also gets the others. */
function refusesClient(failure: unknown): boolean {
  const { status, error } = failure as Failure;
  const codes: unknown[] = ['invalid_client', 'invalid_request', 'unauthorized_client'];
  return status === 401 || (status === 400 && codes.includes(error));
}

/** `person` has the address, with whatever the provider says about it. */
export async function claimsOf(provider: OpenId.Configuration, tokens: Tokens) {
  const idToken = tokens.claims();
  if (!idToken) throw new Error('there is no ID token');
  // OIDC Core section 5.4 lets a provider keep the address for userinfo.
  const userinfo = idToken.email ? undefined : await userinfoOf(provider, tokens, idToken);
  return { idToken, person: userinfo ?? idToken };
}

export async function userinfoOf(
  provider: OpenId.Configuration,
  tokens: Tokens,
  { sub }: OpenId.IDToken,
) {
  if (!provider.serverMetadata().userinfo_endpoint) return undefined;
  return (await openid()).fetchUserInfo(provider, tokens.access_token, sub);
}

export type Claims = Awaited<ReturnType<typeof claimsOf>>;

export function nameOf({ idToken, person }: Claims): unknown {
  const { given_name, family_name } = { ...idToken, ...person };
  const parts = [given_name, family_name].filter((part) => typeof part === 'string');
  return person.name ?? idToken.name ?? (parts.join(' ') || undefined);
}

interface Failure {
  name?: string;
  message?: string;
  status?: number;
  /** Node's, for a refused connection, whose message may be blank. */
  code?: unknown;
  /** OAuth's error code. GitHub sends it with status 200, which leaves it in `body`. */
  error?: unknown;
  body?: { error?: unknown };
  /** Of a WWW-Authenticate challenge. A list of them is the cause when a secret is refused. */
  parameters?: { error?: unknown };
  cause?: unknown;
}

/** Only messages and codes: the errors themselves hold the provider's answer, with its tokens. */
export const reasonOf = (failure: unknown) =>
  [...new Set(reasonsOf(failure))].join(': ').slice(0, 500);

function reasonsOf(failure: unknown, depth = 4): string[] {
  const found = ([failure].flat()[0] ?? {}) as Failure;
  const { error, body, parameters, cause } = found;
  if (depth === 0) return [];
  const own = [messageOf(found), error, body?.error, parameters?.error].filter(
    (it) => typeof it === 'string',
  );
  return [...own, ...reasonsOf(cause, depth - 1)];
}

/** What a parser or OpenSSL says helps nobody, and may quote the answer. */
function messageOf({ name = '', message, code, cause }: Failure): unknown {
  if (/^(EPROTO$|ERR_SSL_)/.test(String(code))) return 'the TLS handshake failed';
  const isMalformed =
    /^(HPE_|ERR_OSSL_|OAUTH_PARSE_ERROR)/.test(String(code)) ||
    /^(Syntax|Range|Data|InvalidCharacter)Error$/.test(name) ||
    // With a cause and no code, it is how `fetch` reports the network.
    (name === 'TypeError' && (!cause || code !== undefined));
  if (isMalformed) return 'the answer is malformed';
  // openid-client's wrapper around any error that it does not know.
  if (message === 'something went wrong') return undefined;
  return message === '' ? code : message;
}
