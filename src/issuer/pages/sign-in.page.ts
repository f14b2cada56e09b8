import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { form } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { links, notice } from '../../platform/pages/layout.ts';
import { textsFor } from '../../platform/pages/reader.ts';
import { emailField, forgotPasswordLink, passwordField } from './fields.ts';
import { signInWithPassword } from './password-attempts.ts';
import { advance, backToApp, interactionOf, type PageSetup } from './sign-in-flow.ts';
import { signedInUser } from './visitor.ts';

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
  const screen = wantsSignUp ? 'register' : params.first_screen === 'reset_password' && 'reset';
  // The interaction's cookie is bound to this path, and must cover the other pages too.
  return `/sign-in/${uid}${screen ? `?screen=${screen}` : ''}`;
}

export const signInPage = (setup: PageSetup): FormPage => ({
  path: '/sign-in/:uid',
  allowsBack: true,
  async show(visit) {
    const { t, uid, path, intro, email, offersSession, done } = await describeRequest(setup, visit);
    if (done) return done;
    const forgot = forgotPasswordLink(t, email, uid);
    if (visit.value('screen') === 'register') return { redirectTo: `${path}/register` };
    if (visit.value('screen') === 'reset') return { redirectTo: forgot.href };

    const current = offersSession && signedInUser(visit);
    const fields = [emailField(t, email), passwordField(t)];
    const methods = setup.platform.catalogue.signInMethods.map(({ name, label }) =>
      links({ href: `${path}/with/${name}`, label: typeof label === 'string' ? label : label(t) }),
    );
    const offer =
      current &&
      html`${form({ ...visit, problem: undefined }, { action: path, hidden: { as: current.id }, submit: t.signIn.continueAs(current.email) })}
        <p>${t.signIn.orAnother}</p>`;
    return {
      title: t.signIn.title,
      body: html`${intro} ${offer}
      ${form(visit, { action: path, fields, submit: t.signIn.submit, isSecondary: Boolean(current) })}
      ${methods} ${links(forgot, { href: `${path}/register`, label: t.signIn.toSignUp })}`,
    };
  },
  async submit(visit) {
    // Throws if the request has expired, before any password is tried.
    await interactionOf(setup, visit);
    // This proves nothing: oidc-provider goes by its session, and asks again if that is not enough.
    if (visit.value('as') && !visit.value('password')) return backToApp(setup, visit);
    const login = await signInWithPassword(setup.platform, visit, visit.value('email'));
    return advance(setup, visit, { ...login, passed: ['password'] });
  },
});

/** What the pages to sign in and to sign up have in common. */
export async function describeRequest(setup: PageSetup, visit: Visit) {
  const interaction = await interactionOf(setup, visit);
  const { client_id, login_hint } = interaction.params;
  const client = await setup.provider().Client.find(String(client_id));
  const t = textsFor(visit);
  const user = interaction.isFinished && !visit.problem && signedInUser(visit);
  return {
    ...interaction,
    t,
    intro: html`<p>${t.signIn.intro(client?.clientName ?? '')}</p>`,
    email: visit.value('email') || (typeof login_hint === 'string' ? login_hint : ''),
    /** The page for someone who has gone back from the app. */
    done: user && notice(t.signIn.done, t.signIn.doneAs(user.email)),
  };
}
