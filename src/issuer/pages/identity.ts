import type { Addressee } from '../../features/accounts/account-links.ts';
import { en } from '../../locales/en.ts';
import { inTransaction, type Context } from '../../platform/context.ts';
import { AppError, forbidden } from '../../platform/errors.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { signInWithPassword } from './password-attempts.ts';
import { nextStep, type PageSetup } from './sign-in-flow.ts';
import { signedInUser } from './visitor.ts';

/** Runs the work as the user, once the browser's session or else the password has proved them. */
export async function asProvenUser<Result>(
  setup: PageSetup,
  visit: Visit,
  user: Addressee,
  work: (ctx: Context) => Promise<Result>,
): Promise<Result> {
  if (signedInUser(visit)?.id !== user.id) {
    const { userId } = await signInWithPassword(setup.platform, visit, user.email);
    if (userId !== user.id) throw new AppError('BAD_USER_INPUT', en.refusals.wrongCredentials);
    // Steps run in a sign-in to an app, and a password alone must not stand in for them.
    if (await nextStep(setup.platform, { userId: user.id, passed: ['password'] })) {
      throw forbidden(en.refusals.signInFirst);
    }
  }
  return inTransaction(setup.platform, { author: { type: 'user', id: user.id } }, work);
}
