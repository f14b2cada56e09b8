import Provider, { interactionPolicy, type Client, type Configuration } from 'oidc-provider';
import { hasOrigin } from '../features/clients/browser-origins.ts';
import { isRefusedSecret } from '../features/import/demo-credentials.ts';
import { CLOCK_LEEWAY_SECONDS } from '../platform/auth/token-names.ts';
import { HOUR } from '../platform/runtime/seconds.ts';
import { claimsByScope, findAccountIn } from './claims.ts';
import type { Issuing } from './grants/access-token.ts';
import { registerGrants } from './grants/index.ts';
import { authorizationDefaults } from './middleware/authorization-defaults.ts';
import { ClientAttempts } from './middleware/client-attempts.ts';
import { liveIntrospection } from './middleware/live-introspection.ts';
import { nameRequest } from './middleware/name-request.ts';
import { refusalFormat } from './middleware/refusal-format.ts';
import { reportErrorsOfMiddleware, reportServerError } from './middleware/server-errors.ts';
import { signOutEverything } from './middleware/sign-out.ts';
import { errorPage, signedOutPage, signOutPage } from './pages/provider-pages.ts';
import { firstPage } from './pages/sign-in.page.ts';
import { describeResource, grantSignIn } from './sign-in-grant.ts';
import { adapterFor } from './storage/adapter.ts';
import { isSecretOf } from './storage/clients.ts';

/** A provider fixes its keys when it is built, so this builds a new one when they have changed. */
export function currentProvider(issuing: Issuing): () => Provider {
  let built: { keyIds: string; provider: Provider } | undefined;
  return () => {
    const { signingKey, published } = issuing.keyring;
    const keyIds = [signingKey, ...published].map(({ id }) => id).join();
    if (built?.keyIds !== keyIds) built = { keyIds, provider: createProvider(issuing) };
    return built.provider;
  };
}

function createProvider(issuing: Issuing): Provider {
  const provider = new Provider(issuing.config.issuerUrl, configuration(issuing));
  provider.proxy = true;
  const attempts = new ClientAttempts(issuing);
  // oidc-provider's own comparison expects the secret to be stored in the clear.
  provider.Client.prototype.compareClientSecret = function (this: Client, secret) {
    const { ctx } = Provider;
    if (!ctx || attempts.isBlocked(ctx)) return false;
    return !isRefusedSecret(issuing, this.clientId, secret) && isSecretOf(this, secret, ctx);
  };
  provider.on('server_error', reportServerError);
  provider.onerror = (err) => issuing.logger.warn({ err }, 'issuer request failed');
  provider.use(nameRequest);
  provider.use(refusalFormat);
  provider.use(reportErrorsOfMiddleware);
  provider.use(attempts.middleware);
  provider.use(authorizationDefaults);
  provider.use(liveIntrospection(issuing));
  provider.use(signOutEverything(issuing.database.acrossTenants));
  registerGrants(provider, issuing);
  return provider;
}

function configuration(issuing: Issuing): Configuration {
  const { config, keyring, vault } = issuing;
  const { signingKey, published } = keyring;
  const policy = interactionPolicy.base();
  policy.get('consent')?.checks.clear();

  return {
    adapter: adapterFor(issuing),
    // The first key that fits signs the ID tokens.
    jwks: { keys: [...new Set([signingKey, ...published])].flatMap(({ privateJwks }) => privateJwks) },
    clientDefaults: { id_token_signed_response_alg: signingKey.algorithm },
    clientAuthMethods: ['none', 'client_secret_basic', 'client_secret_post'],
    clientBasedCORS: (_ctx, origin, client) => hasOrigin(client.redirectUris ?? [], origin),
    clockTolerance: CLOCK_LEEWAY_SECONDS,
    cookies: { keys: vault.cookieKeys, long: { httpOnly: true, sameSite: 'lax', path: '/' } },

    responseTypes: ['code'],
    pkce: { required: () => true },
    extraParams: ['first_screen', 'interaction_mode'],
    interactions: { policy, url: (_ctx, interaction) => firstPage(interaction) },
    loadExistingGrant: (ctx) => grantSignIn(issuing, ctx),
    findAccount: findAccountIn(issuing),
    claims: claimsByScope(issuing),
    conformIdTokenClaims: false,
    renderError: errorPage,

    // A refresh token lives its full life, even if the browser session expires first.
    expiresWithSession: () => false,
    ttl: {
      AccessToken: config.ACCESS_TOKEN_TTL,
      IdToken: config.ACCESS_TOKEN_TTL,
      RefreshToken: config.REFRESH_TOKEN_TTL,
      Session: 14 * 24 * HOUR,
      Interaction: HOUR,
    },

    features: {
      devInteractions: { enabled: false },
      dPoP: { enabled: false },
      pushedAuthorizationRequests: { enabled: false },
      clientCredentials: { enabled: true },
      introspection: { enabled: true, allowedPolicy: isOwnToken },
      revocation: { enabled: true, allowedPolicy: isOwnToken },
      rpInitiatedLogout: { logoutSource: signOutPage, postLogoutSuccessSource: signedOutPage },
      resourceIndicators: {
        defaultResource: () => undefined,
        getResourceServerInfo: (ctx, indicator) => describeResource(issuing, ctx, indicator),
      },
    },
  };
}

function isOwnToken(_ctx: unknown, client: { clientId: string }, token: { clientId?: string }) {
  return token.clientId === client.clientId;
}
