import { createLink, deadLink } from '../../features/accounts/account-links.ts';
import { requestPasswordReset, resetPassword } from '../../features/accounts/password.service.ts';
import { listHeld } from '../../features/held-organizations/hold.service.ts';
import { inTransaction, SYSTEM } from '../../platform/context.ts';
import { networkOf, outsideTransaction, SharedLimit } from '../../platform/http/rate-limit.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { form } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { links } from '../../platform/pages/layout.ts';
import { readerOf, textsFor } from '../../platform/pages/reader.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { afterReset, rememberSignIn } from './after-reset.ts';
import { emailField, fixedEmailField, newPasswordField } from './fields.ts';
import { deadLinkPage, readerOfLink } from './mailed-links.ts';
import { rememberBrowser } from './password-attempts.ts';
import type { PageSetup } from './sign-in-flow.ts';
import { forgetSession } from './visitor.ts';

const resetRequests = new SharedLimit({
  of: 'reset requests from your network',
  points: 30,
  seconds: HOUR,
});

export const forgotPasswordPage = ({ platform }: PageSetup): FormPage => ({
  path: '/forgot-password',
  allowsBack: true,
  show(visit) {
    const t = textsFor(visit);
    return {
      title: t.forgot.title,
      body: html`<p>${t.forgot.intro}</p>
        ${form(visit, {
          action: '/forgot-password',
          hidden: { signIn: visit.value('signIn'), invitation: visit.value('invitation') },
          fields: [emailField(t, visit.value('email'))],
          submit: t.forgot.submit,
        })}
        ${backToSignIn(visit)}`,
    };
  },
  async submit(visit) {
    const { request, value } = visit;
    await resetRequests.charge(outsideTransaction(platform), networkOf(request.ip));
    // In the link, so that it leads back to the invitation on any device.
    const invitation = idIn(visit, 'invitation');
    await inTransaction(platform, { author: SYSTEM }, (ctx) =>
      requestPasswordReset(ctx, { email: value('email') }, readerOf(request), { invitation }),
    );
    const uid = idIn(visit, 'signIn');
    if (uid) rememberSignIn(platform, visit, uid);
    const t = textsFor(visit).forgot;
    return {
      title: t.sent,
      body: html`<p>${t.sentIf} ${uid && t.ifElsewhere}</p>
        ${backToSignIn(visit)}`,
      isEnd: !invitation,
    };
  },
});

/** Anyone can fill in these fields, and their values go into links. */
const idIn = ({ value }: Visit, field: string) => /^[\w-]{1,100}$/.exec(value(field))?.[0];

function backToSignIn(visit: Visit) {
  const uid = idIn(visit, 'signIn');
  const email = visit.value('email');
  const query = email && `?${new URLSearchParams({ email }).toString()}`;
  return uid && links({ href: `/sign-in/${uid}${query}`, label: textsFor(visit).forgot.back });
}

export const resetPasswordPage = ({ platform, provider }: PageSetup): FormPage => ({
  path: '/reset-password',
  allowsBack: true,
  async show(visit) {
    const user = await readerOfLink(platform, visit, 'reset-password');
    if (!user) return deadLinkPage(visit, 'reset-password');
    const t = textsFor(visit);
    return {
      title: t.reset.title,
      body: html`<p>${t.reset.intro}</p>
        ${form(visit, {
          action: '/reset-password',
          hidden: { token: visit.value('token'), invitation: visit.value('invitation') },
          fields: [fixedEmailField(t, user.email), newPasswordField(t)],
          submit: t.reset.submit,
        })}`,
    };
  },
  async submit(visit) {
    const { value } = visit;
    // Before the reset ends their sign-ins, which tell what app they use.
    const user = await readerOfLink(platform, visit, 'reset-password');
    // Or anyone could have passwords hashed without limit.
    if (!user) throw deadLink();
    const { email, at, next } = await inTransaction(platform, { author: SYSTEM }, async (ctx) => {
      const { id, email, at } = await resetPassword(ctx, value('token'), {
        password: value('password'),
      });
      const hasHeld = (await listHeld(ctx.acrossTenants, id)).length > 0;
      return { email, at, next: hasHeld && (await createLink(ctx, id, 'held-organizations')) };
    });
    rememberBrowser(platform, visit, email);
    forgetSession(visit, user.id);
    const page = await afterReset({ platform, provider }, visit, email, { userId: user.id, at });
    if (!next) return page;
    const t = textsFor(visit).reset;
    return {
      ...page,
      body: html`<p>${t.held}</p>
        ${links({ href: next, label: t.toHeld })} ${page.body}`,
    };
  },
});
