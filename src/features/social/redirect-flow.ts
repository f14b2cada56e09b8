import {
  createOAuthState,
  isStorable,
  oidcClient,
  type MethodVisit,
  type OAuthState,
  type Platform,
} from '../../platform/index.ts';
import { isRecent, RECENT_SECONDS } from '../accounts/index.ts';
import { assertSafeUrl } from './provider-fetch.ts';
import type { Profile, Provider } from './provider.ts';

// To the provider and back.

export const callbackPath = ({ id }: Provider) => `/social/${id}/callback` as const;

const asking = ({ config }: Platform, provider: Provider) => ({
  redirect_uri: config.PUBLIC_URL + callbackPath(provider),
  scope: provider.scope,
});

/** Returns the provider's address. */
export async function redirect(visit: MethodVisit, provider: Provider): Promise<string> {
  const { platform, wantsCredential } = visit;
  const href = await oidcClient.authorizationUrl(
    await provider.connect(platform),
    createOAuthState(visit),
    {
      ...asking(platform, provider),
      ...(provider.scope.includes('openid') && oidcClient.loginHint(visit.email)),
      ...(wantsCredential && { prompt: provider.promptAgain }),
      // With this a provider must say when the user gave a credential (OIDC Core section 3.1.2.1).
      ...(wantsCredential &&
        provider.promptAgain === 'login' && { max_age: String(RECENT_SECONDS) }),
    },
  );
  assertSafeUrl(platform, href);
  return href;
}

export async function callback(
  { platform, request, wantsCredential }: MethodVisit,
  provider: Provider,
  oauthState: OAuthState,
): Promise<Profile> {
  const connection = await provider.connect(platform);
  const tokens = await oidcClient.redeemCode(
    connection,
    oauthState,
    asking(platform, provider),
    request.url,
  );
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
