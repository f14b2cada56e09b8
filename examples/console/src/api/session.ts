import { createBrowserSession, type SignInRequest } from 'tenantry-client/browser';
import { dropKeptDialogs } from '../ui/shown-once.ts';

export type { SignInRequest };

export const apiUrl: string = import.meta.env.VITE_API_URL ?? 'http://localhost:4000';
export const clientId: string = import.meta.env.VITE_CLIENT_ID ?? 'demospa';
export const passwordResetUrl = (email: string) =>
  `${apiUrl}/forgot-password?${new URLSearchParams({ email })}`;

export const session = createBrowserSession({
  url: apiUrl,
  clientId,
  onSignedOut: dropKeptDialogs,
});
export const { graphqlUrl, signOut, getToken, dropToken } = session;

const OPERATOR_SCOPE = 'manage:platform';

/** Only an operator who asks gets this wider sign-in. `session` finishes it, as it does any other. */
export const signInAsOperator = (request?: SignInRequest) =>
  createBrowserSession({
    url: apiUrl,
    clientId,
    scopes: ['all_permissions', OPERATOR_SCOPE],
  }).signIn(request);

/** Whether the account token has an operator's scope. */
export async function isOperatorSignIn() {
  const payload = (await getToken()).split('.')[1] ?? '';
  const claims = JSON.parse(atob(payload.replaceAll('-', '+').replaceAll('_', '/')));
  return String(claims.scope).split(' ').includes(OPERATOR_SCOPE);
}

/** Replaces the present sign-in with one of the same reach. */
export const signIn = async (request?: SignInRequest) =>
  (await isOperatorSignIn()) ? signInAsOperator(request) : session.signIn(request);
