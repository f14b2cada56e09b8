import type { Configuration } from 'openid-client';
import { oidcClient, type Platform } from '../../platform/index.ts';
import { providerFetch } from './provider-fetch.ts';
import type { Profile, Provider } from './provider.ts';
import { socialSettings } from './settings.ts';

// The providers that speak OpenID Connect.

type Settings = ReturnType<typeof socialSettings.of>;

interface OidcProvider extends Pick<Provider, 'id' | 'promptAgain'> {
  /** The claim by which it vouches for `email`. */
  proof: string;
  from: (settings: Settings) => {
    title: string;
    issuer: string;
    clientId?: string;
    clientSecret?: string;
  };
}

/** Some providers send a boolean as text. */
const isYes = (claim: unknown) => claim === true || claim === 'true' || claim === '1';

export const google = provider({
  id: 'google',
  promptAgain: 'select_account',
  proof: 'email_verified',
  from: (settings) => ({
    title: 'Google',
    issuer: 'https://accounts.google.com',
    clientId: settings.SOCIAL_GOOGLE_CLIENT_ID,
    clientSecret: settings.SOCIAL_GOOGLE_CLIENT_SECRET,
  }),
});

export const microsoft = provider({
  id: 'microsoft',
  promptAgain: 'login',
  // Any of Microsoft's tenants can put any address in `email`. This says that it owns the domain.
  proof: 'xms_edov',
  from: (settings) => ({
    title: 'Microsoft',
    issuer: 'https://login.microsoftonline.com/common/v2.0',
    clientId: settings.SOCIAL_MICROSOFT_CLIENT_ID,
    clientSecret: settings.SOCIAL_MICROSOFT_CLIENT_SECRET,
  }),
});

export const anyOidc = provider({
  id: 'oidc',
  promptAgain: 'login',
  proof: 'email_verified',
  from: ({ SOCIAL_OIDC_ISSUER: issuer = '', ...settings }) => ({
    title: settings.SOCIAL_OIDC_NAME ?? URL.parse(issuer)?.hostname ?? 'OpenID Connect',
    issuer,
    clientId: settings.SOCIAL_OIDC_CLIENT_ID,
    clientSecret: settings.SOCIAL_OIDC_CLIENT_SECRET,
  }),
});

function provider({ from, proof, ...rest }: OidcProvider): Provider {
  const configured = (platform: Platform) => from(socialSettings.of(platform));
  return {
    ...rest,
    scope: 'openid email profile',
    title: (platform) => configured(platform).title,
    isConfigured: (platform) => configured(platform).clientId !== undefined,
    connect: (platform) => oidcClient.discover(configured(platform), providerFetch(platform)),
    profile: (connection, tokens) => profileOf(connection, tokens, proof),
  };
}

async function profileOf(
  connection: Configuration,
  tokens: oidcClient.Tokens,
  proof: string,
): Promise<Profile> {
  const { idToken, person } = await oidcClient.claimsOf(connection, tokens);
  // Okta has the address in the ID token, and its proof only at userinfo. If that fails, there is no proof.
  const asksUserinfo = proof === 'email_verified' && idToken.email && !(proof in idToken);
  const witness = asksUserinfo
    ? await oidcClient.userinfoOf(connection, tokens, idToken).catch(() => undefined)
    : person;
  return {
    issuer: idToken.iss,
    subject: idToken.sub,
    email: person.email,
    isEmailProved: witness?.email === person.email && isYes(witness?.[proof]),
    name: oidcClient.nameOf({ idToken, person }),
  };
}
