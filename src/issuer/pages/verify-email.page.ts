import { addresseeOf } from '../../features/accounts/account-links.ts';
import { verifyEmail } from '../../features/accounts/registration.service.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { form } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { notice } from '../../platform/pages/layout.ts';
import { fixedEmailField, forgotPasswordLink, passwordField } from './fields.ts';
import { asProvenUser, isSignedInAs } from './identity.ts';
import type { PageSetup } from './sign-in-flow.ts';

export function verifyEmailPage(setup: PageSetup): FormPage {
  const userOf = ({ value }: Visit) =>
    addresseeOf(setup.platform.database.acrossTenants, value('token'), 'verify-email');

  return {
    path: '/verify-email',
    async show(visit) {
      const { id, email } = await userOf(visit);
      const needsPassword = !(await isSignedInAs(setup, visit, id));
      return {
        title: 'Verify your address',
        body: html`<p>Confirm that <strong>${email}</strong> is yours.</p>
          ${form(visit, {
            action: '/verify-email',
            hidden: { token: visit.value('token') },
            fields: needsPassword ? [fixedEmailField(email), passwordField] : [],
            submit: 'Verify address',
          })}
          ${needsPassword && html`<p class="links">${forgotPasswordLink(email)}</p>`}`,
      };
    },
    async submit(visit) {
      const user = await userOf(visit);
      await asProvenUser(setup, visit, user, (ctx) => verifyEmail(ctx, visit.value('token')));
      return notice('Your address is verified', 'You can go back to the app.');
    },
  };
}
