import { createBrowserSession } from 'tenantry-client/browser';

export type { SignInRequest } from 'tenantry-client/browser';

export const apiUrl: string = import.meta.env.VITE_API_URL ?? 'http://localhost:4000';
export const passwordResetUrl = (email: string) =>
  `${apiUrl}/forgot-password?${new URLSearchParams({ email })}`;

export const session = createBrowserSession({
  url: apiUrl,
  clientId: import.meta.env.VITE_CLIENT_ID ?? 'demospa',
});
export const { graphqlUrl, signIn, signOut, getToken, dropToken } = session;
