import type { Addressee } from '../../features/accounts/account-links.ts';
import { en } from '../../locales/en.ts';
import { inTransaction, type Context, type Platform } from '../../platform/context.ts';
import { AppError, forbidden } from '../../platform/errors.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { links } from '../../platform/pages/layout.ts';
import { appAddress, textsFor } from '../../platform/pages/reader.ts';
import { afterSignIn } from '../after-sign-in.ts';
import { signInWithPassword } from './password-attempts.ts';
import { byPassword, nextStep, type PageSetup } from './sign-in-flow.ts';
import { provenUser } from './visitor.ts';

/**
 * Runs the work as the user, once the browser's session or else the password has proved them.
 * `skipsSteps` is for finishing what the user began in a sign-in.
 */
export async function asProvenUser<Result>(
  { platform }: PageSetup,
  visit: Visit,
  user: Addressee,
  work: (ctx: Context) => Promise<Result>,
  { skipsSteps }: { skipsSteps?: boolean } = {},
): Promise<Result> {
  if (provenUser(visit)?.id !== user.id) {
    const login = await loginAs(platform, visit, user);
    // Steps run in a sign-in to an app, and a password alone must not stand in for them.
    if (!skipsSteps && (await nextStep(platform, byPassword(login)))) {
      throw forbidden(en.refusals.signInFirst);
    }
  }
  const author = { type: 'user', id: user.id } as const;
  const result = await inTransaction(platform, { author }, work);
  await afterSignIn(platform, user.id);
  return result;
}

/** Throws unless the form has this user's password. */
export async function loginAs(platform: Platform, visit: Visit, user: Omit<Addressee, 'locale'>) {
  const login = await signInWithPassword(platform, visit, user.email);
  if (login.userId !== user.id) throw new AppError('BAD_USER_INPUT', en.refusals.wrongCredentials);
  return login;
}

/** Under such a page's password field. A user with a second factor, or no password, signs in first. */
export async function linksBelowPassword(
  { platform }: PageSetup,
  visit: Visit,
  ...others: Parameters<typeof links>
) {
  const href = await appAddress(platform, visit.request);
  return links(...others, ...(href ? [{ href, label: textsFor(visit).signIn.toApp }] : []));
}
