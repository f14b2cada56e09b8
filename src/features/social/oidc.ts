import { type ClientAuth, type Configuration } from 'openid-client';
import type { Platform } from '../../platform/index.ts';
import { providerFetch } from './provider-fetch.ts';
import { openid, TIMEOUT_SECONDS, type Profile, type Provider, type Tokens } from './provider.ts';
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
    connect: (platform) => discover(platform, configured(platform)),
    profile: (connection, tokens) => profileOf(connection, tokens, proof),
  };
}

/** Each time anew, so that a provider that is down is noticed before the user is sent there. */
async function discover(
  platform: Platform,
  { issuer, clientId = '', clientSecret }: ReturnType<OidcProvider['from']>,
): Promise<Configuration> {
  const client = await openid();
  const authenticate: ClientAuth = (server, ...rest) => {
    // OIDC Discovery section 3: Basic is the default.
    const methods = server.token_endpoint_auth_methods_supported ?? ['client_secret_basic'];
    const needsBasic =
      methods.includes('client_secret_basic') && !methods.includes('client_secret_post');
    (needsBasic ? client.ClientSecretBasic : client.ClientSecretPost)(clientSecret)(
      server,
      ...rest,
    );
  };
  return client.discovery(new URL(issuer), clientId, undefined, authenticate, {
    timeout: TIMEOUT_SECONDS,
    [client.customFetch]: providerFetch(platform),
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- providerFetch decides where http will do.
    execute: [client.allowInsecureRequests, client.enableNonRepudiationChecks],
  });
}

async function profileOf(
  connection: Configuration,
  tokens: Tokens,
  proof: string,
): Promise<Profile> {
  const idToken = tokens.claims();
  if (!idToken) throw new Error('there is no ID token');
  // OIDC Core section 5.4 lets a provider keep the address for userinfo. The proof must be beside it.
  const asksUserinfo = !idToken.email && connection.serverMetadata().userinfo_endpoint;
  const claims = asksUserinfo
    ? await (await openid()).fetchUserInfo(connection, tokens.access_token, idToken.sub)
    : idToken;
  return {
    issuer: idToken.iss,
    subject: idToken.sub,
    email: claims.email,
    isEmailProved: isYes(claims[proof]),
    name: claims.name ?? idToken.name,
  };
}
