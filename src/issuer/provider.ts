import Provider, { errors, type Client, type Configuration } from 'oidc-provider';
import { hasOrigin } from '../features/clients/browser-origins.ts';
import { isRefusedSecret } from '../features/import/demo-credentials.ts';
import { CLOCK_LEEWAY_SECONDS } from '../platform/auth/token-names.ts';
import { HOUR, MINUTE } from '../platform/runtime/seconds.ts';
import { claimsByScope, findAccountIn } from './claims.ts';
import type { Issuing } from './grants/access-token.ts';
import { registerGrants } from './grants/index.ts';
import { finishHandover, forgetPasswordAtSignOut } from './handover.ts';
import { keepResumeCookie, whenToShowPages } from './interaction-policy.ts';
import { readHint } from './keys/id-token-hints.ts';
import { authorizationDefaults } from './middleware/authorization-defaults.ts';
import { keepSecretAsSent, readingsOf } from './middleware/basic-secrets.ts';
import { ClientAttempts } from './middleware/client-attempts.ts';
import { emptyRevocation } from './middleware/empty-revocation.ts';
import { firstToken } from './middleware/first-token.ts';
import { nameRequest } from './middleware/name-request.ts';
import { repeatPostAsGet } from './middleware/posted-forms.ts';
import { presentedJwts } from './middleware/presented-jwts.ts';
import { refusalFormat } from './middleware/refusal-format.ts';
import { reportErrorsOfMiddleware, reportServerError } from './middleware/server-errors.ts';
import { signOutByHint, signOutEverything } from './middleware/sign-out.ts';
import { deviceFlow } from './pages/device-pages.ts';
import {
  afterSignOutPage,
  aroundPages,
  show,
  showError,
  signOutPage,
} from './pages/provider-pages.ts';
import { firstPage } from './pages/sign-in.page.ts';
import { keepErrorHere, selfRegistration } from './self-registration.ts';
import { defaultResource, describeResource, grantSignIn, markOutsideApp } from './sign-in-grant.ts';
import { adapterFor } from './storage/adapter.ts';
import { IS_OURS, isSecretOf } from './storage/clients.ts';

/** A provider fixes its keys when it is built, so this builds a new one when they have changed. */
export function currentProvider(issuing: Issuing): () => Provider {
  let built: { keyIds: string; provider: Provider } | undefined;
  return () => {
    const { signingKey, published } = issuing.keyring;
    const keyIds = [signingKey, ...published]
      .map(({ id, privateJwks }) => `${id} ${privateJwks.length}`)
      .join();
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
    return readingsOf(ctx, secret).some(
      (it) => !isRefusedSecret(issuing, this.clientId, it) && isSecretOf(this, it, ctx),
    );
  };
  // Its own check of a hint knows only the published keys, and the client's algorithm of today.
  provider.IdToken.validate = async (jwt, { clientId }) => {
    const hint = await readHint(issuing, jwt);
    if (hint?.payload.aud !== clientId)
      throw new errors.InvalidRequest('could not validate id_token_hint');
    return hint;
  };
  provider.on('server_error', reportServerError);
  provider.on('authorization.error', keepErrorHere);
  provider.onerror = (err) => issuing.logger.warn({ err }, 'issuer request failed');
  provider.use(nameRequest);
  provider.use(refusalFormat);
  provider.use(reportErrorsOfMiddleware(issuing));
  provider.use(attempts.middleware);
  provider.use(keepSecretAsSent);
  provider.use(emptyRevocation);
  provider.use(presentedJwts(issuing));
  provider.use(firstToken(issuing));
  provider.use(forgetPasswordAtSignOut(issuing));
  provider.use(signOutByHint(issuing, provider));
  provider.use(signOutEverything(issuing.database.acrossTenants));
  provider.use(repeatPostAsGet(issuing.config.issuerUrl));
  provider.use(authorizationDefaults);
  provider.use(keepResumeCookie);
  provider.use(aroundPages(issuing));
  provider.use(finishHandover(issuing));
  registerGrants(provider, issuing);
  return provider;
}

function configuration(issuing: Issuing): Configuration {
  const { config, keyring, vault } = issuing;
  const { signingKey, published } = keyring;
  const { features, ...forStrangers } = selfRegistration(issuing);

  return {
    ...forStrangers,
    adapter: adapterFor(issuing),
    // The first key that fits signs the ID tokens.
    jwks: {
      keys: [...new Set([signingKey, ...published])].flatMap(({ privateJwks }) => privateJwks),
    },
    clientDefaults: { id_token_signed_response_alg: signingKey.algorithm },
    clientAuthMethods: ['none', 'client_secret_basic', 'client_secret_post'],
    clientBasedCORS: (_ctx, origin, client) => hasOrigin(client.redirectUris ?? [], origin),
    extraClientMetadata: { properties: [IS_OURS] },
    clockTolerance: CLOCK_LEEWAY_SECONDS,
    cookies: { keys: vault.cookieKeys, long: { httpOnly: true, sameSite: 'lax', path: '/' } },

    responseTypes: ['code'],
    extraParams: {
      first_screen: null,
      interaction_mode: null,
      direct_sign_in: null,
      outside_app: markOutsideApp,
    },
    interactions: {
      policy: whenToShowPages(issuing),
      url: (_ctx, interaction) => firstPage(interaction),
    },
    loadExistingGrant: (ctx) => grantSignIn(issuing, ctx),
    findAccount: findAccountIn(issuing),
    claims: claimsByScope(issuing),
    conformIdTokenClaims: false,
    renderError: (ctx, out, error) => showError(issuing, ctx, out, error),

    // A refresh token lives its full life, even if the browser session expires first.
    expiresWithSession: () => false,
    // Revoking any token ends its sign-in, and so the organization tokens too.
    revokeGrantPolicy: () => true,
    ttl: {
      AccessToken: config.ACCESS_TOKEN_TTL,
      IdToken: config.ACCESS_TOKEN_TTL,
      RefreshToken: Math.min(config.REFRESH_TOKEN_TTL, config.SIGN_IN_TTL),
      DeviceCode: 10 * MINUTE,
      Session: 14 * 24 * HOUR,
      Interaction: HOUR,
    },

    features: {
      ...features,
      devInteractions: { enabled: false },
      dPoP: { enabled: false },
      pushedAuthorizationRequests: { enabled: false },
      clientCredentials: { enabled: true },
      introspection: { enabled: true, allowedPolicy: isOwnToken },
      revocation: { enabled: true, allowedPolicy: isOwnToken },
      deviceFlow: deviceFlow(issuing),
      rpInitiatedLogout: {
        logoutSource: (ctx) => show(issuing, ctx, (t) => signOutPage(ctx, t)),
        postLogoutSuccessSource: (ctx) => show(issuing, ctx, (t) => afterSignOutPage(ctx, t)),
      },
      resourceIndicators: {
        defaultResource,
        getResourceServerInfo: (ctx, indicator) => describeResource(issuing, ctx, indicator),
      },
    },
  };
}

function isOwnToken(_ctx: unknown, client: { clientId: string }, token: { clientId?: string }) {
  return token.clientId === client.clientId;
}
