import { signUp } from '../../features/accounts/registration.service.ts';
import { User } from '../../features/accounts/user.entity.ts';
import { acceptByLink } from '../../features/invitations/answering.service.ts';
import { invitationInvalid } from '../../features/invitations/close-invitation.ts';
import {
  InvitationStatus,
  type FullInvitation,
} from '../../features/invitations/invitation.entity.ts';
import { findByToken } from '../../features/invitations/invitation.queries.ts';
import { asUser, inTransaction, SYSTEM, type Platform } from '../../platform/context.ts';
import type { FormPage, Visit } from '../../platform/pages/form-page.ts';
import { form } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import { findTexts } from '../../platform/pages/languages.ts';
import { links, notice, type PageContent } from '../../platform/pages/layout.ts';
import { addressTo, readerOf, textsFor } from '../../platform/pages/reader.ts';
import { fixedEmailField, nameField, newPasswordField, passwordField } from './fields.ts';
import { loginAs } from './identity.ts';
import { join, joined, type Joining } from './joining.ts';
import type { PageSetup } from './sign-in-flow.ts';
import { provenUser, signedInUser } from './visitor.ts';

export const invitationPage = ({ platform }: PageSetup): FormPage => ({
  path: '/invitation',
  allowsBack: true,

  async show(visit) {
    const { invitation, user } = await lookUp(platform, visit);
    if (invitation.status === InvitationStatus.PENDING)
      return offer(platform, visit, invitation, user);
    visit.reply.code(400);
    const joining = user && { invitation, token: visit.value('token'), userId: user.id };
    const proof = joining && (await proofOfSecondClick(platform, visit, joining));
    if (proof) return joined(platform, visit, { ...joining, ...proof });
    const t = textsFor(visit).invitation;
    return notice(t.wasAccepted, t.isUsedUp);
  },

  async submit(visit) {
    const token = visit.value('token');
    const { invitation, user } = await lookUp(platform, visit);
    if (invitation.status !== InvitationStatus.PENDING) throw invitationInvalid();
    if (!user) {
      const login = await signUpAndAccept(platform, visit, invitation);
      return joined(platform, visit, { invitation, token, userId: login.userId, login });
    }
    const needsPassword = provenUser(visit)?.id !== user.id && !visit.value('afterSignIn');
    const login = needsPassword ? await loginAs(platform, visit, user) : undefined;
    return join(platform, visit, { invitation, token, userId: user.id, login });
  },
});

function signUpAndAccept(platform: Platform, visit: Visit, invitation: FullInvitation) {
  const { request, value } = visit;
  const input = { name: value('name'), email: invitation.email, password: value('password') };
  const locale = findTexts(readerOf(request))?.language;
  const options = { author: SYSTEM, poolShare: invitation.organizationId };
  return inTransaction(platform, options, async (ctx) => {
    const login = await signUp(ctx, input, { emailVerified: true, locale });
    await acceptByLink(asUser(ctx, login.userId), login.userId, value('token'));
    return login;
  });
}

/** Throws unless the invitation is pending or was accepted. */
async function lookUp(platform: Platform, visit: Visit) {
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
async function proofOfSecondClick(platform: Platform, visit: Visit, joining: Joining) {
  const { invitation, userId } = joining;
  if (visit.request.method !== 'POST') return undefined;
  const isMember = await platform.database.acrossTenants.firstRow(
    'SELECT FROM members WHERE organization_id = $1 AND user_id = $2',
    [invitation.organizationId, userId],
  );
  if (!isMember) return undefined;
  if (provenUser(visit)?.id === userId) return {};
  return loginAs(platform, visit, { id: userId, email: invitation.email }).then(
    (login) => ({ login }),
    () => undefined,
  );
}

async function offer(
  platform: Platform,
  visit: Visit,
  invitation: FullInvitation,
  user: User | null,
): Promise<PageContent> {
  const t = textsFor(visit).invitation;
  const { email, organizationName, roles, isGuest } = invitation;
  const current = signedInUser(visit);
  const roleNames = roles.map(({ name }) => name);
  return {
    title: t.title(organizationName),
    body: html`<p>${t.intro(email, roleNames)} ${isGuest && t.asGuest}</p>
      ${current && current.email !== email && html`<p>${t.otherUser(current.email)}</p>`}
      ${await waysToAccept(platform, visit, email, user)}`,
  };
}

async function waysToAccept(platform: Platform, visit: Visit, email: string, user: User | null) {
  const t = textsFor(visit);
  const token = visit.value('token');
  const accept = { action: '/invitation', hidden: { token } };
  if (!user) {
    const fields = [
      nameField(t, visit.value('name')),
      fixedEmailField(t, email),
      newPasswordField(t),
    ];
    return form(visit, { ...accept, fields, submit: t.invitation.signUpAndAccept });
  }
  if (provenUser(visit)?.id === user.id)
    return form(visit, { ...accept, submit: t.invitation.accept });

  const db = platform.database.acrossTenants;
  const anotherWay = form(
    { ...visit, problem: undefined },
    {
      ...accept,
      hidden: { token, afterSignIn: 'yes' },
      submit: t.signIn.otherWay,
      isSecondary: true,
    },
  );
  if (await db.countRows('passwords WHERE user_id = $1', [user.id])) {
    const fields = [fixedEmailField(t, email), passwordField(t)];
    const forgot = new URLSearchParams({ email, invitation: token }).toString();
    return html`${form(visit, { ...accept, fields, submit: t.invitation.signInAndAccept })}
    ${anotherWay} ${links({ href: `/forgot-password?${forgot}`, label: t.signIn.forgot })}`;
  }
  // An invitation lasts for days and gets forwarded, so only a new mail may lead to a password.
  const hidden = { email, invitation: token };
  return html`<p>${t.invitation.noPassword}</p>
    ${form(visit, { action: '/forgot-password', hidden, submit: t.invitation.mailLink })}
    ${anotherWay}`;
}
