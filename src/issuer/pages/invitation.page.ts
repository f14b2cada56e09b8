import { signUp } from '../../features/accounts/registration.service.ts';
import { User } from '../../features/accounts/user.entity.ts';
import { acceptByLink } from '../../features/invitations/answering.service.ts';
import { invitationInvalid } from '../../features/invitations/close-invitation.ts';
import { findPendingByToken } from '../../features/invitations/invitation.queries.ts';
import { asUser, inTransaction, SYSTEM, type Context } from '../../platform/context.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { form } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { notice } from '../../platform/pages/layout.ts';
import {
  fixedEmailField,
  forgotPasswordLink,
  nameField,
  newPasswordField,
  passwordField,
} from './fields.ts';
import { asProvenUser, isSignedInAs } from './identity.ts';
import type { PageSetup } from './sign-in-flow.ts';

export const invitationPage = (setup: PageSetup): FormPage => ({
  path: '/invitation',

  async show(visit) {
    const { invitation, user } = await lookUp(setup, visit);
    const { email, organizationName, roles } = invitation;
    const isSignedIn = user !== null && (await isSignedInAs(setup, visit, user.id));
    const signInStep = {
      fields: [fixedEmailField(email), passwordField],
      submit: 'Sign in and accept',
    };
    const signUpStep = {
      fields: [nameField(visit.value('name')), fixedEmailField(email), newPasswordField],
      submit: 'Create account and accept',
    };
    const step = isSignedIn ? { submit: 'Accept invitation' } : user ? signInStep : signUpStep;
    const roleNames = new Intl.ListFormat('en').format(roles.map(({ name }) => name));
    return {
      title: `Join ${organizationName}`,
      body: html`<p>
          <strong>${email}</strong> is
          invited${roleNames && html` as <strong>${roleNames}</strong>`}.
        </p>
        ${form(visit, { action: '/invitation', hidden: { token: visit.value('token') }, ...step })}
        ${step === signInStep && html`<p class="links">${forgotPasswordLink(email)}</p>`}`,
    };
  },

  async submit(visit) {
    const { value } = visit;
    const { invitation, user } = await lookUp(setup, visit);
    async function signUpAndAccept(ctx: Context) {
      const input = { name: value('name'), email: invitation.email, password: value('password') };
      const { userId } = await signUp(ctx, input, { emailVerified: true });
      return acceptByLink(asUser(ctx, userId), userId, value('token'));
    }
    const { name } = user
      ? await asProvenUser(setup, visit, user, (ctx) => acceptByLink(ctx, user.id, value('token')))
      : await inTransaction(setup.platform, { author: SYSTEM }, signUpAndAccept);
    return notice(`You have joined ${name}`, `Open the app, and sign in as ${invitation.email}.`);
  },
});

async function lookUp({ platform }: PageSetup, { value }: Visit) {
  const db = platform.database.acrossTenants;
  const invitation = await findPendingByToken(db, value('token'));
  if (!invitation) throw invitationInvalid();
  return { invitation, user: await db.findOneBy(User, { email: invitation.email }) };
}
