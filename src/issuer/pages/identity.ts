import type { Addressee } from '../../features/accounts/account-links.ts';
import { inTransaction, type Context } from '../../platform/context.ts';
import { forbidden } from '../../platform/errors.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { signInWithPassword } from './password-attempts.ts';
import { nextStep, type PageSetup } from './sign-in-flow.ts';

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
  if (!(await isSignedInAs(setup, visit, user.id))) {
    await signInWithPassword(setup.platform, visit, user.email);
    // Steps run in a sign-in to an app, and a password alone must not stand in for them.
    if (await nextStep(setup.platform, { userId: user.id, passed: ['password'] })) {
      throw forbidden('Sign in to the app in this browser first, and then open this link again.');
    }
  }
  return inTransaction(setup.platform, { author: { type: 'user', id: user.id } }, work);
}
