import { addresseeOf, createLink } from '../../features/accounts/account-links.ts';
import { requestPasswordReset, resetPassword } from '../../features/accounts/password.service.ts';
import { listHeld } from '../../features/held-organizations/hold.service.ts';
import { inTransaction, SYSTEM } from '../../platform/context.ts';
import { networkOf, outside, SharedLimit } from '../../platform/http/rate-limit.ts';
import type { FormPage } from '../../platform/pages/form-page.ts';
import { form } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { notice } from '../../platform/pages/layout.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { emailField, fixedEmailField, newPasswordField } from './fields.ts';
import { rememberBrowser } from './password-attempts.ts';
import type { PageSetup } from './sign-in-flow.ts';

const resetRequests = new SharedLimit({
  of: 'reset requests from your network',
  points: 30,
  seconds: HOUR,
});

export const forgotPasswordPage = ({ platform }: PageSetup): FormPage => ({
  path: '/forgot-password',
  show: (visit) => ({
    title: 'Reset your password',
    body: html`<p>We will mail you a link. It also sets a first password, if you have none yet.</p>
      ${form(visit, { action: '/forgot-password', fields: [emailField(visit.value('email'))], submit: 'Send link' })}`,
  }),
  async submit({ request, value }) {
    await resetRequests.charge(outside(platform), networkOf(request.ip));
    await inTransaction(platform, { author: SYSTEM }, (ctx) =>
      requestPasswordReset(ctx, { email: value('email') }),
    );
    return notice('Check your mail', 'If that address has an account, a link is on its way.');
  },
});

export const resetPasswordPage = ({ platform }: PageSetup): FormPage => ({
  path: '/reset-password',
  async show(visit) {
    const token = visit.value('token');
    const { email } = await addresseeOf(platform.database.acrossTenants, token, 'reset-password');
    return {
      title: 'Choose a new password',
      body: html`<p>This signs you out everywhere.</p>
        ${form(visit, {
          action: '/reset-password',
          hidden: { token },
          fields: [fixedEmailField(email), newPasswordField],
          submit: 'Set password',
        })}`,
    };
  },
  async submit(visit) {
    const { value } = visit;
    const { email, next } = await inTransaction(platform, { author: SYSTEM }, async (ctx) => {
      const { id, email } = await resetPassword(ctx, value('token'), {
        password: value('password'),
      });
      const hasHeld = (await listHeld(ctx.acrossTenants, id)).length > 0;
      return { email, next: hasHeld && (await createLink(ctx, id, 'held-organizations')) };
    });
    rememberBrowser(platform, visit, email);
    if (!next) return notice('Your password is set', 'Go back to the app, and sign in with it.');
    return {
      title: 'Your password is set',
      body: html`<p>
          Organizations were created in this account before its address was verified. Nobody can use
          them until you choose to keep them.
        </p>
        <p class="links"><a href="${next}">See the organizations</a></p>`,
    };
  },
});
