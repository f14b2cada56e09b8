import { signUp } from '../../features/accounts/registration.service.ts';
import { User } from '../../features/accounts/user.entity.ts';
import { acceptByLink } from '../../features/invitations/answering.service.ts';
import { invitationInvalid } from '../../features/invitations/close-invitation.ts';
import {
  InvitationStatus,
  type FullInvitation,
} from '../../features/invitations/invitation.entity.ts';
import { findByToken } from '../../features/invitations/invitation.queries.ts';
import { asUser, inTransaction, SYSTEM, type Context } from '../../platform/context.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { form } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { findTexts } from '../../platform/pages/languages.ts';
import { links, notice, type PageContent } from '../../platform/pages/layout.ts';
import { addressTo, readerOf, textsFor } from '../../platform/pages/reader.ts';
import {
  fixedEmailField,
  forgotPasswordLink,
  nameField,
  newPasswordField,
  provingPasswordField,
} from './fields.ts';
import { asProvenUser, linksBelowPassword } from './identity.ts';
import { signInWithPassword } from './password-attempts.ts';
import type { PageSetup } from './sign-in-flow.ts';
import { provenUser } from './visitor.ts';

export const invitationPage = (setup: PageSetup): FormPage => ({
  path: '/invitation',
  allowsBack: true,

  async show(visit) {
    const { invitation, user } = await lookUp(setup, visit);
    if (invitation.status === InvitationStatus.PENDING)
      return offer(setup, visit, invitation, user);
    visit.reply.code(400);
    if (await isSecondClick(setup, visit, invitation))
      return joined(visit, invitation.organizationName, invitation.email);
    const t = textsFor(visit).invitation;
    return notice(t.wasAccepted, t.isUsedUp);
  },

  async submit(visit) {
    const { value } = visit;
    const { invitation, user } = await lookUp(setup, visit);
    if (invitation.status !== InvitationStatus.PENDING) throw invitationInvalid();
    async function signUpAndAccept(ctx: Context) {
      const input = { name: value('name'), email: invitation.email, password: value('password') };
      const locale = findTexts(readerOf(visit.request))?.language;
      const { userId } = await signUp(ctx, input, { emailVerified: true, locale });
      return acceptByLink(asUser(ctx, userId), userId, value('token'));
    }
    const poolShare = invitation.organizationId;
    const { name } = user
      ? await asProvenUser(
          setup,
          visit,
          user,
          (ctx) => acceptByLink(ctx, user.id, value('token')),
          { poolShare },
        )
      : await inTransaction(setup.platform, { author: SYSTEM, poolShare }, signUpAndAccept);
    return joined(visit, name, invitation.email);
  },
});

/** Throws unless the invitation is pending or was accepted. */
async function lookUp({ platform }: PageSetup, visit: Visit) {
  const db = platform.database.acrossTenants;
  const invitation = await findByToken(db, visit.value('token'));
  const { PENDING, ACCEPTED } = InvitationStatus;
  if (!invitation || ![PENDING, ACCEPTED].includes(invitation.status)) throw invitationInvalid();
  const user = await db.findOneBy(User, { email: invitation.email });
  const sender = await db.firstRow<{ id: string }>(
    `SELECT sender_id AS id FROM invitations WHERE id = $1 AND sender_type = 'user'`,
    [invitation.id],
  );
  // The app to go on to is the one that the sender uses.
  const id = sender?.id ?? user?.id;
  if (id) await addressTo(platform, visit, { id, locale: user?.locale ?? null });
  return { invitation, user };
}

/** The invitee, who is still a member, has sent the form again, and it proves them as before. */
async function isSecondClick(
  { platform }: PageSetup,
  visit: Visit,
  { organizationId, email }: FullInvitation,
) {
  if (visit.request.method !== 'POST') return false;
  const isMember = await platform.database.acrossTenants.firstRow(
    'SELECT FROM members JOIN users ON users.id = user_id WHERE organization_id = $1 AND email = $2',
    [organizationId, email],
  );
  if (!isMember) return false;
  if (provenUser(visit)?.email === email) return true;
  return signInWithPassword(platform, visit, email).then(
    () => true,
    () => false,
  );
}

async function offer(
  setup: PageSetup,
  visit: Visit,
  invitation: FullInvitation,
  user: User | null,
): Promise<PageContent> {
  const t = textsFor(visit);
  const { email, organizationName, roles } = invitation;
  const current = provenUser(visit);
  const signInStep = {
    fields: [fixedEmailField(t, email), provingPasswordField(t)],
    submit: t.invitation.signInAndAccept,
  };
  const signUpStep = {
    fields: [nameField(t, visit.value('name')), fixedEmailField(t, email), newPasswordField(t)],
    submit: t.invitation.signUpAndAccept,
  };
  const isSignedIn = current?.email === email;
  const step = isSignedIn ? { submit: t.invitation.accept } : user ? signInStep : signUpStep;
  const roleNames = roles.map(({ name }) => name);
  return {
    title: t.invitation.title(organizationName),
    body: html`<p>${t.invitation.intro(email, roleNames)}</p>
      ${current && !isSignedIn && html`<p>${t.invitation.otherUser(current.email)}</p>`}
      ${form(visit, { action: '/invitation', hidden: { token: visit.value('token') }, ...step })}
      ${step === signInStep && (await linksBelowPassword(setup, visit, forgotPasswordLink(t, email)))}`,
  };
}

function joined(visit: Visit, organizationName: string, email: string): PageContent {
  const t = textsFor(visit).invitation;
  const title = t.joined(organizationName);
  const current = provenUser(visit);
  if (!current) return notice(title, t.next(email));
  if (current.email === email) return notice(title, t.nextSignedIn);
  return {
    title,
    body: html`<p>${t.next(email)} ${t.otherUser(current.email)}</p>
      ${links({ href: '/oidc/session/end', label: t.switchUser })}`,
    isEnd: true,
  };
}
