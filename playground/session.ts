import LogtoClient, { UserScope } from '@logto/browser';

// All that a frontend needs to sign in and fetch tokens. Copy it into your own.

export const GRAPHQL_URL = `${location.origin}/graphql`;

const logto = new LogtoClient({
  endpoint: location.origin,
  appId: 'playground',
  scopes: [UserScope.Email, UserScope.Organizations, 'all_permissions', 'manage:platform'],
  resources: [GRAPHQL_URL],
});

const HOME = `${location.origin}/`;

export const signIn = () => logto.signIn({ redirectUri: HOME });
export const signUp = () => logto.signIn({ redirectUri: HOME, firstScreen: 'register' });
export const signOut = () => logto.signOut(HOME);

/** Finishes a sign-in that has just come back to this page. Resolves to whether there is one. */
export async function resumeSession(): Promise<boolean> {
  const callback = new URL(location.href);
  history.replaceState(null, '', HOME);
  try {
    // The SDK goes by the path alone, which also matches after the Back button.
    if (callback.searchParams.has('code') && (await logto.isSignInRedirected(callback.href))) {
      await logto.handleSignInCallback(callback.href);
    }
    if (!(await logto.isAuthenticated())) return false;
    await fetchToken();
    return true;
  } catch {
    // The sign-in was refused or has ended elsewhere, or the database is a new one.
    await logto.clearAllTokens();
    return false;
  }
}

/**
 * An organization's token, or without one the account token. An app would let the SDK cache it;
 * here it is fetched anew each time, so that a promotion shows at once.
 */
export async function fetchToken(organizationId?: string): Promise<string> {
  await logto.clearAccessToken();
  return organizationId
    ? logto.getOrganizationToken(organizationId)
    : logto.getAccessToken(GRAPHQL_URL);
}
