import type { Login } from '../../features/accounts/credentials.service.ts';
import { signUp } from '../../features/accounts/registration.service.ts';
import { inTransaction, SYSTEM } from '../../platform/context.ts';
import { networkOf, outside, SharedLimit } from '../../platform/http/rate-limit.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { form } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import {
  emailField,
  forgotPasswordLink,
  nameField,
  newPasswordField,
  passwordField,
} from './fields.ts';
import { signInWithPassword } from './password-attempts.ts';
import { advance, interactionOf, type PageSetup } from './sign-in-flow.ts';

const signUps = new SharedLimit({ of: 'sign-ups from your network', points: 30, seconds: HOUR });

/** Where an authorization request begins. The SDKs ask for sign-up in one of two ways. */
export function firstPage({
  uid,
  params,
}: {
  uid: string;
  params: Record<string, unknown>;
}): string {
  const wantsSignUp =
    ['register', 'identifier:register'].includes(String(params.first_screen)) ||
    params.interaction_mode === 'signUp';
  // The interaction's cookie is bound to this path, and must cover both pages.
  return `/sign-in/${uid}${wantsSignUp ? '?screen=register' : ''}`;
}

export const signInPage = (setup: PageSetup): FormPage => ({
  path: '/sign-in/:uid',
  async show(visit) {
    const { path, intro, email } = await describeRequest(setup, visit);
    if (visit.value('screen') === 'register') return { redirectTo: `${path}/register` };
    return {
      title: 'Sign in',
      body: html`${intro}
        ${form(visit, { action: path, fields: [emailField(email), passwordField], submit: 'Sign in' })}
        ${setup.platform.catalogue.signInMethods.map(
          ({ name, label }) =>
            html`<p class="links"><a href="${path}/with/${name}">${label}</a></p>`,
        )}
        <p class="links">
          ${forgotPasswordLink(email)} <a href="${path}/register">Create an account</a>
        </p>`,
    };
  },
  submit: (visit) =>
    finish(setup, visit, () => signInWithPassword(setup.platform, visit, visit.value('email'))),
});

export const signUpPage = (setup: PageSetup): FormPage => ({
  path: '/sign-in/:uid/register',
  async show(visit) {
    const { path, intro, email } = await describeRequest(setup, visit);
    const fields = [nameField(visit.value('name')), emailField(email), newPasswordField];
    return {
      title: 'Create your account',
      body: html`${intro}
        ${form(visit, { action: `${path}/register`, fields, submit: 'Create account' })}
        <p class="links"><a href="${path}">Sign in instead</a></p>`,
    };
  },
  submit(visit) {
    const { value } = visit;
    const input = { name: value('name'), email: value('email'), password: value('password') };
    return finish(setup, visit, async () => {
      // Refused attempts count too, because they tell whether an address has an account.
      await signUps.charge(outside(setup.platform), networkOf(visit.request.ip));
      return inTransaction(setup.platform, { author: SYSTEM }, (ctx) => signUp(ctx, input));
    });
  },
});

async function describeRequest(setup: PageSetup, visit: Visit) {
  const { path, params } = await interactionOf(setup, visit);
  const client = await setup.provider().Client.find(String(params.client_id));
  return {
    path,
    intro: html`<p>to continue to <strong>${client?.clientName}</strong></p>`,
    email: visit.value('email') || (typeof params.login_hint === 'string' ? params.login_hint : ''),
  };
}

async function finish(setup: PageSetup, visit: Visit, logIn: () => Promise<Login>) {
  // Throws if the request has expired, before any account is made or any password is tried.
  await interactionOf(setup, visit);
  return advance(setup, visit, { ...(await logIn()), passed: ['password'] });
}
