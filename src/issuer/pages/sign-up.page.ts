import type { Login } from '../../features/accounts/credentials.service.ts';
import { signUp } from '../../features/accounts/registration.service.ts';
import { inTransaction, SYSTEM, type Platform } from '../../platform/context.ts';
import { AppError } from '../../platform/errors.ts';
import { networkOf, outsideTransaction, SharedLimit } from '../../platform/http/rate-limit.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { form } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { findTexts } from '../../platform/pages/languages.ts';
import { links } from '../../platform/pages/layout.ts';
import { readerOf } from '../../platform/pages/reader.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { hasSignedUp, noteSignUp } from '../storage/interactions.ts';
import { emailField, nameField, newPasswordField } from './fields.ts';
import { signInWithPassword } from './password-attempts.ts';
import { advance, byPassword, interactionOf, type PageSetup } from './sign-in-flow.ts';
import { describeRequest } from './sign-in.page.ts';

const signUps = new SharedLimit({ of: 'sign-ups from your network', points: 30, seconds: HOUR });

export const signUpPage = (setup: PageSetup): FormPage => ({
  path: '/sign-in/:uid/register',
  allowsBack: true,
  async show(visit) {
    const { t, path, intro, email, done } = await describeRequest(setup, visit);
    if (done) return done;
    const fields = [nameField(t, visit.value('name')), emailField(t, email), newPasswordField(t)];
    return {
      title: t.signUp.title,
      body: html`${intro}
      ${form(visit, { action: `${path}/register`, fields, submit: t.signUp.submit })}
      ${links({ href: path, label: t.signUp.toSignIn })}`,
    };
  },
  async submit(visit) {
    // Throws if the request has expired, before any account is made.
    const { uid } = await interactionOf(setup, visit);
    // Refused attempts count too, because they tell whether an address has an account.
    await signUps.charge(outsideTransaction(setup.platform), networkOf(visit.request.ip));
    const login = await signUpOnce(setup.platform, visit, uid);
    return advance(setup, visit, byPassword(login));
  },
});

/** The second half of a double click signs in to the account that the first one made. */
async function signUpOnce(platform: Platform, visit: Visit, uid: string): Promise<Login> {
  const { request, value } = visit;
  const input = { name: value('name'), email: value('email'), password: value('password') };
  const locale = findTexts(readerOf(request))?.language;
  try {
    return await inTransaction(platform, { author: SYSTEM }, async (ctx) => {
      const login = await signUp(ctx, input, { locale });
      await noteSignUp(ctx.acrossTenants, uid);
      return login;
    });
  } catch (error) {
    const isTaken = error instanceof AppError && error.code === 'CONFLICT';
    if (!isTaken || !(await hasSignedUp(platform.database.acrossTenants, uid))) throw error;
    return signInWithPassword(platform, visit, input.email);
  }
}
