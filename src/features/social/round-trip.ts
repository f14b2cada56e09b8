import { randomSecret, type Platform, type MethodVisit } from '../../platform/index.ts';
import { isStorable } from '../../platform/input.ts';
import { cookieOptions } from '../../platform/pages/hosted-pages.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { isRecent, RECENT_SECONDS } from '../accounts/reauthentication.ts';
import { assertSafeUrl } from './provider-fetch.ts';
import { openid, type Profile, type Provider } from './provider.ts';

// To the provider and back, by the authorization code flow with PKCE.

/** Signed, and bound to the page's path, so only the browser that set out can come back. */
const COOKIE = '_social';

export const callbackPath = ({ id }: Provider) => `/social/${id}/callback` as const;

const callbackUrl = ({ config }: Platform, provider: Provider) =>
  config.PUBLIC_URL + callbackPath(provider);

/** The state begins with the id of the sign-in page, because all of them share one callback. */
export const pageOfState = (state: unknown) => /^([\w-]{1,100})\.\w+$/.exec(String(state))?.[1];

const isOidc = ({ scope }: Provider) => scope.split(' ').includes('openid');

/** Returns the provider's address. */
export async function setOut(visit: MethodVisit, provider: Provider): Promise<string> {
  const { platform, path, request, reply, wantsCredential } = visit;
  const client = await openid();
  const { uid } = request.params as { uid: string };
  const [state, nonce, verifier] = [
    `${uid}.${randomSecret()}`,
    randomSecret(),
    client.randomPKCECodeVerifier(),
  ];

  const { href } = client.buildAuthorizationUrl(await provider.connect(platform), {
    redirect_uri: callbackUrl(platform, provider),
    scope: provider.scope,
    state,
    code_challenge: await client.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
    ...(isOidc(provider) && { nonce }),
    ...(wantsCredential && { prompt: provider.promptAgain }),
    // With this a provider must say when the user gave a credential (OIDC Core section 3.1.2.1).
    ...(wantsCredential && provider.promptAgain === 'login' && { max_age: String(RECENT_SECONDS) }),
  });
  assertSafeUrl(platform, href);
  reply.setCookie(COOKIE, [state, nonce, verifier].join(' '), {
    ...cookieOptions(platform),
    path,
    maxAge: HOUR,
  });
  return href;
}

/** What this browser set out with, if the answer is to that. It counts once. */
export function takeTrip({ platform, path, request, reply, value }: MethodVisit) {
  const [state, nonce, verifier] =
    request.unsignCookie(request.cookies[COOKIE] ?? '').value?.split(' ') ?? [];
  if (!state || state !== value('state')) return undefined;
  reply.clearCookie(COOKIE, { ...cookieOptions(platform), path, signed: false });
  return { state, nonce, verifier };
}

export async function comeBack(
  { platform, request, wantsCredential }: MethodVisit,
  provider: Provider,
  { state, nonce, verifier }: NonNullable<ReturnType<typeof takeTrip>>,
): Promise<Profile> {
  const connection = await provider.connect(platform);
  const url = new URL(
    callbackUrl(platform, provider) + new URL(request.url, platform.config.PUBLIC_URL).search,
  );
  const tokens = await (
    await openid()
  ).authorizationCodeGrant(connection, url, {
    expectedState: state,
    pkceCodeVerifier: verifier,
    ...(isOidc(provider) && { expectedNonce: nonce }),
  });
  const authTime = tokens.claims()?.auth_time;
  if (wantsCredential && provider.promptAgain === 'login' && authTime && !isRecent(authTime)) {
    throw new Error('the user was not asked for a credential: auth_time is old');
  }
  const profile = await provider.profile(connection, tokens);
  // OIDC Core section 2 allows a subject 255 characters.
  if (![profile.issuer, profile.subject].every((it) => it && it.length <= 255 && isStorable(it))) {
    throw new Error('the issuer or the subject is not usable');
  }
  return profile;
}
