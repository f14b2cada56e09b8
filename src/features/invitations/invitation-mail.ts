import { queueMail, type RequestContext } from '../../platform/index.ts';
import { linkWithToken } from '../../platform/mail/send-mail.ts';
import { findTexts, textsIn } from '../../platform/pages/languages.ts';
import type { FullInvitation } from './invitation.entity.ts';

/** In the recipient's language if they have an account, or else in the sender's. */
export async function mailInvitation(
  ctx: RequestContext,
  invitation: FullInvitation,
  token: string,
): Promise<void> {
  const {
    caller,
    platform: { config },
  } = ctx;
  const { email, organizationName, roles, isGuest } = invitation;
  const sender = await ctx.acrossTenants.oneRow<{ name: string; locale: string | null }>(
    caller.type === 'user'
      ? 'SELECT name, locale FROM users WHERE id = $1'
      : 'SELECT name, NULL AS locale FROM clients WHERE id = $1',
    [caller.id],
  );
  const recipient = await ctx.acrossTenants.firstRow<{ locale: string | null }>(
    'SELECT locale FROM users WHERE email = $1',
    [email],
  );
  const t =
    findTexts({ locale: recipient?.locale }) ??
    textsIn({ locale: sender.locale, acceptLanguage: ctx.request.headers?.['accept-language'] });
  const { subject, message, label, footnote } = t.mails.invitation;
  const roleNames = roles.map(({ name }) => name);
  const offer = message(sender.name, organizationName, roleNames);
  const page = config.INVITATION_URL ?? `${config.PUBLIC_URL}/invitation`;
  await queueMail(ctx, {
    to: email,
    subject: subject(organizationName),
    message: isGuest ? `${offer} ${t.invitation.asGuest}` : offer,
    action: { label, url: linkWithToken(page, token) },
    footnote,
    language: t.language,
  });
}
