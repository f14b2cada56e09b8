import type { Interaction } from 'oidc-provider';
import { getUser } from '../../features/accounts/account.service.ts';
import type { Texts } from '../../locales/index.ts';
import type { Platform } from '../../platform/context.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { form } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { notice } from '../../platform/pages/layout.ts';
import { textsFor } from '../../platform/pages/reader.ts';
import {
  findMethod,
  offeredMethods,
  type AppRequest,
  type SignInMethod,
} from '../../platform/pages/sign-in-hooks.ts';
import { emailField, forgotPasswordLink, passwordField } from './fields.ts';
import { signInWithPassword } from './password-attempts.ts';
import {
  backToApp,
  byPassword,
  afterFirstFactor,
  interactionOf,
  type PageSetup,
} from './sign-in-flow.ts';
import { ADDRESS_FORM, carryAddress, carryingLink } from './typed-address.ts';
import { signedInUser } from './visitor.ts';

/** Where an authorization request begins. */
export function firstPage({ uid, params, prompt }: Interaction): string {
  const screen =
    prompt.name === 'step' ? 'step' : params.direct_sign_in ? 'direct' : screenAskedFor(params);
  // The interaction's cookie is bound to this path, and must cover the other pages too.
  return `/sign-in/${uid}${screen ? `?screen=${screen}` : ''}`;
}

function screenAskedFor({ first_screen, interaction_mode }: AppRequest) {
  // The SDKs ask for sign-up in one of two ways.
  const wantsSignUp =
    ['register', 'identifier:register'].includes(String(first_screen)) ||
    interaction_mode === 'signUp';
  return wantsSignUp ? 'register' : first_screen === 'reset_password' && 'reset';
}

export const signInPage = (setup: PageSetup): FormPage => ({
  path: '/sign-in/:uid',
  allowsBack: true,
  async show(visit) {
    const { platform } = setup;
    const { t, uid, path, params, intro, email, offersSession, candidate, done } =
      await describeRequest(setup, visit);
    if (done) return done;
    let screen = visit.value('screen');
    const isAgain = screen === 'again';
    const vouchedFor =
      candidate?.confinedTo && (await getUser(platform.database.acrossTenants, candidate.userId));
    const known = vouchedFor ? vouchedFor.email : isAgain ? signedInUser(visit)?.email : undefined;
    const forgot = forgotPasswordLink(t, known ?? email, uid);
    if (screen === 'direct') {
      const method = findMethod(platform, params.direct_sign_in) && String(params.direct_sign_in);
      if (method && !offersSession) return { redirectTo: `${path}/with/${method}` };
      screen = screenAskedFor(params) || '';
    }
    if (screen === 'register' || screen === 'step') return { redirectTo: `${path}/${screen}` };
    if (screen === 'reset') return { redirectTo: forgot.href };

    const current = offersSession && signedInUser(visit);
    const isOptional = !vouchedFor && offeredMethods(platform).some((it) => 'variantFor' in it);
    const hasOtherWay = isOptional && visit.problem && (await methodFor(platform, email));
    const hint = hasOtherWay ? t.signIn.leaveEmpty : undefined;
    const fields = [emailField(t, known ?? email), { ...passwordField(t), isOptional, hint }];
    const offer =
      current &&
      html`${form({ ...visit, problem: undefined }, { action: path, hidden: { as: current.id }, submit: t.signIn.continueAs(current.email) })}
        <p>${t.signIn.orAnother}</p>`;
    const more = html`${methodButtons(platform, t, path)}`;
    const signUp = { href: `${path}/register`, label: t.signIn.toSignUp };
    return {
      title: t.signIn.title,
      body: html`${intro}
        ${(isAgain || vouchedFor) && html`<p>${vouchedFor ? t.signIn.ownCredential : t.signIn.again}</p>`}
        ${offer}
        ${form(visit, { id: ADDRESS_FORM, action: path, fields, submit: t.signIn.submit, isSecondary: Boolean(current), more })}
        ${methodLinks(platform, t, path)}
        <p class="links">${carryingLink(forgot, 'reset')} ${carryingLink(signUp, 'register')}</p>`,
    };
  },
  async submit(visit) {
    const linkTo = visit.value('linkTo');
    // A reset needs no sign-in, so this link works on a page that has expired, too.
    if (linkTo === 'reset') {
      const { uid } = visit.request.params as { uid: string };
      return { redirectTo: forgotPasswordLink(textsFor(visit), visit.value('email'), uid).href };
    }
    // Throws if the request has expired, before any password is tried.
    const { path, params } = await interactionOf(setup, visit);
    carryAddress(setup.platform, visit, { path, params });
    if (linkTo) {
      const known = [
        'register',
        ...offeredMethods(setup.platform).map(({ name }) => `with/${name}`),
      ];
      return { redirectTo: known.includes(linkTo) ? `${path}/${linkTo}` : path };
    }
    // This proves nothing: oidc-provider goes by its session, and asks again if that is not enough.
    if (visit.value('as') && !visit.value('password')) return backToApp(setup, visit);
    const method =
      !visit.value('password') && (await methodFor(setup.platform, visit.value('email')));
    if (method) return { redirectTo: `${path}/with/${method}` };
    const login = await signInWithPassword(setup.platform, visit, visit.value('email'));
    return afterFirstFactor(setup, visit, byPassword(login));
  },
});

async function methodFor(platform: Platform, email: string): Promise<string | undefined> {
  for (const method of offeredMethods(platform)) {
    const variant = await method.variantFor?.(platform, email);
    if (variant) return `${method.name}:${variant}`;
  }
  return undefined;
}

const labelOf = ({ label }: SignInMethod, t: Texts, platform: Platform) =>
  typeof label === 'string' ? label : label(t, platform);

const methodButtons = (platform: Platform, t: Texts, path: string) =>
  offeredMethods(platform)
    .filter(({ takesAddress }) => takesAddress)
    .map(
      (method) =>
        html`<button class="secondary" formaction="${path}/with/${method.name}" formnovalidate>
          ${labelOf(method, t, platform)}
        </button>`,
    );

const methodLinks = (platform: Platform, t: Texts, path: string) =>
  offeredMethods(platform)
    .filter(({ takesAddress }) => !takesAddress)
    .map((method) => {
      const to = `with/${method.name}`;
      const link = { href: `${path}/${to}`, label: labelOf(method, t, platform) };
      return carryingLink(link, to, 'button secondary');
    });

/** What the pages to sign in and to sign up have in common. */
export async function describeRequest(setup: PageSetup, visit: Visit) {
  const interaction = await interactionOf(setup, visit);
  const client = await setup.provider().Client.find(String(interaction.params.client_id));
  const t = textsFor(visit);
  const user = interaction.isFinished && !visit.problem && signedInUser(visit);
  return {
    ...interaction,
    t,
    intro: html`<p>${t.signIn.intro(client?.clientName ?? '')}</p>`,
    email: carryAddress(setup.platform, visit, interaction),
    /** The page for someone who has gone back from the app. */
    done: user && notice(t.signIn.done, t.signIn.doneAs(user.email)),
  };
}
