import { ErrorResponse, OidcClient, UserManager, WebStorageStateStore } from 'oidc-client-ts';
import { serverUrls } from './server-urls.ts';
import { cacheTokens, type Session } from './session.ts';

export interface BrowserOptions {
  /** The server's `PUBLIC_URL`. */
  url: string;
  /** A client of type `spa`. */
  clientId: string;
  /** One of the client's `redirectUris`, as a path. The default is `/callback`. */
  callbackPath?: string;
  /** One of the client's `postLogoutRedirectUris`, as a path. The default is `/`. */
  homePath?: string;
  /** The permissions to ask for at sign-in. The default is `['all_permissions']`. */
  scopes?: readonly string[];
  /** Called when the user is signed out, here or elsewhere, just before the page is left. */
  onSignedOut?: () => void;
}

/** What the hosted pages are asked to do, besides signing in. */
export type SignInRequest = {
  first_screen?: 'register' | 'reset_password' | 'add_passkey';
  /** Asks for a credential, even if the browser is signed in. */
  prompt?: 'login';
  /** Asks for a second factor, which a user who has none adds first. */
  acr_values?: 'mfa';
  /** Leads straight to that way in. Without `prompt`, `sso:<id>` adds to the present sign-in. */
  direct_sign_in?: 'passkey' | 'mailed-code' | `${'sso' | 'social'}:${string}`;
};

export interface BrowserSession extends Session {
  /** Whether someone is signed in. Call it once, before rendering: a code can be used only once. */
  readonly start: () => Promise<boolean>;
  /** Comes back to this screen. It is also for a user who is signed in already. */
  readonly signIn: (request?: SignInRequest) => Promise<void>;
  readonly signOut: () => Promise<void>;
}

const BASE_SCOPE = 'openid offline_access profile email urn:logto:scope:organizations';

/** A refresh token works only once, so all tabs take turns with it. */
const withRefreshLock = async <T>(task: () => Promise<T>): Promise<T> =>
  navigator.locks.request('refresh', task);

function returnTo(path: unknown) {
  if (typeof path === 'string') history.replaceState(null, '', location.origin + path);
}

/** A user's sign-in, shared by all tabs, and a token for each organization. Make one for the page. */
export function createBrowserSession(options: BrowserOptions): BrowserSession {
  const { callbackPath = '/callback', homePath = '/', scopes = ['all_permissions'] } = options;
  const { issuer, graphqlUrl } = serverUrls(options.url);
  const callback = new URL(callbackPath, location.origin);

  const userManager = new UserManager({
    authority: issuer,
    client_id: options.clientId,
    redirect_uri: callback.href,
    post_logout_redirect_uri: new URL(homePath, location.origin).href,
    scope: [BASE_SCOPE, ...scopes].join(' '),
    // Otherwise each token's scope would be sent along with the next request, and limit that token.
    refreshTokenAllowedScope: '',
    automaticSilentRenew: false,
    revokeTokensOnSignout: true,
    // Tabs share one refresh token, because using a copy of it ends the sign-in.
    userStore: new WebStorageStateStore({ store: localStorage }),
  });

  /** The user whose data the page may hold. */
  let startedAs: string | undefined;

  const signInAs = async (email: string | null, request?: SignInRequest) =>
    userManager.signinRedirect({
      login_hint: email ?? (await userManager.getUser())?.profile.email,
      resource: graphqlUrl,
      state: location.pathname + location.search,
      extraQueryParams: request,
    });
  const signIn = (request?: SignInRequest) => signInAs(null, request);

  // Under the lock, so that no refresh finds the sign-in gone and reloads the page on its way out.
  const signOut = () =>
    withRefreshLock(() => {
      options.onSignedOut?.();
      return userManager.signoutRedirect();
    });

  function restart() {
    options.onSignedOut?.();
    location.reload();
  }

  async function finishSignIn() {
    const answer = location.href;
    history.replaceState(null, '', homePath);
    const earlier = await userManager.getUser();
    try {
      returnTo((await userManager.signinRedirectCallback(answer)).state);
    } catch (error) {
      if (!(error instanceof ErrorResponse)) throw error;
      returnTo(error.state);
      // The user has pressed Cancel, which leaves the earlier sign-in as it was.
      if (earlier && error.error === 'access_denied') return;
      throw error;
    }
    if (!earlier?.refresh_token) return;
    // Nothing holds the replaced sign-in now, but it would stay in the user's list until it expires.
    await new OidcClient(userManager.settings, userManager.metadataService)
      .revokeToken(earlier.refresh_token, 'refresh_token')
      .catch(() => {});
  }

  /** A sign-in that begins at an identity provider arrives as `?direct_sign_in=sso:<id>`. */
  async function followProvider() {
    const address = new URL(location.href);
    const id = address.searchParams.get('direct_sign_in')?.match(/^sso:([\w-]+)$/)?.[1];
    if (!id) return;
    // The sign-in comes back to this address, and must not start again there.
    address.searchParams.delete('direct_sign_in');
    history.replaceState(null, '', address);
    await signIn({ direct_sign_in: `sso:${id}` });
  }

  /** After an invitation, the issuer asks for a sign-in by `?iss=` (OpenID Connect Core section 4). */
  async function followIssuer() {
    const address = new URL(location.href);
    if (address.searchParams.get('iss') !== issuer) return;
    const email = address.searchParams.get('login_hint');
    for (const name of ['iss', 'login_hint']) address.searchParams.delete(name);
    history.replaceState(null, '', address);
    await signInAs(email);
  }

  async function start() {
    // Under the lock, or another tab's refresh could put the replaced sign-in back.
    if (location.pathname === callback.pathname) await withRefreshLock(finishSignIn);
    else await followProvider().then(followIssuer);
    const userId = async () => (await userManager.getUser())?.profile.sub;
    startedAs = await userId();
    // Start again when another tab has signed in or out.
    addEventListener('storage', () => {
      void userId().then((id) => {
        if (id !== startedAs) restart();
      });
    });
    return startedAs !== undefined;
  }

  async function refresh(organizationId?: string) {
    const request = organizationId
      ? { extraTokenParams: { organization_id: organizationId } }
      : { resource: graphqlUrl };
    const user = await userManager.getUser();
    // While this waited for the lock, another tab may have signed in as someone else.
    if (user && startedAs !== undefined && user.profile.sub !== startedAs) {
      restart();
      throw new Error('Someone else has signed in.');
    }
    try {
      const answer = user && (await userManager.signinSilent(request));
      if (answer) return answer;
    } catch (error) {
      if (!(error instanceof ErrorResponse && error.error === 'invalid_grant')) throw error;
    }
    await userManager.removeUser();
    // A page that started without a user would only ask again after a reload, and so on forever.
    if (startedAs === undefined) throw new Error('Nobody is signed in.');
    // The page starts again without a user, and with none of their data in memory.
    restart();
    throw new Error('Your sign-in has ended.');
  }

  const tokens = cacheTokens((organizationId) => withRefreshLock(() => refresh(organizationId)));
  return { graphqlUrl, start, signIn, signOut, ...tokens };
}
