import type Provider from 'oidc-provider';
import type { Addressee } from '../../features/accounts/account-links.ts';
import { inTransaction, type Context, type Platform } from '../../platform/context.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { signInWithPassword } from './password-attempts.ts';

export interface PageSetup {
  platform: Platform;
  provider: () => Provider;
}

// Who is visiting a hosted page.

export async function isSignedInAs(
  { provider }: PageSetup,
  { request, reply }: Visit,
  userId: string,
) {
  const session = await provider().Session.get(provider().createContext(request.raw, reply.raw));
  return session.accountId === userId;
}

/** Runs the work as the user, once the browser's session or else the password has proved them. */
export async function asProvenUser<Result>(
  setup: PageSetup,
  visit: Visit,
  user: Addressee,
  work: (ctx: Context) => Promise<Result>,
): Promise<Result> {
  if (!(await isSignedInAs(setup, visit, user.id)))
    await signInWithPassword(setup.platform, visit, user.email);
  return inTransaction(setup.platform, { author: { type: 'user', id: user.id } }, work);
}
