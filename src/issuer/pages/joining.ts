import type { Login } from '../../features/accounts/credentials.service.ts';
import { acceptByLink } from '../../features/invitations/answering.service.ts';
import type { FullInvitation } from '../../features/invitations/invitation.entity.ts';
import { en } from '../../locales/en.ts';
import { inTransaction, type Platform } from '../../platform/context.ts';
import { forbidden } from '../../platform/errors.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { html } from '../../platform/pages/html.ts';
import { links, type PageContent } from '../../platform/pages/layout.ts';
import { appAddress, textsFor } from '../../platform/pages/reader.ts';
import { afterSignIn } from '../after-sign-in.ts';
import { leaveHandover } from '../storage/handovers.ts';
import { byPassword, nextStep } from './sign-in-flow.ts';
import { provenUser, signedInUser } from './visitor.ts';

// From an invitee's yes to the organization in the app.

export interface Joining {
  invitation: FullInvitation;
  token: string;
  userId: string;
  /** If they have just given or chosen their password. */
  login?: Login;
}

/** Accepts now if the user has proved who they are, and otherwise once they have signed in. */
export async function join(platform: Platform, visit: Visit, joining: Joining) {
  const { invitation, token, userId, login } = joining;
  // Steps run in a sign-in to an app, and a password alone must not stand in for them.
  const isProven =
    provenUser(visit)?.id === userId || (login && !(await nextStep(platform, byPassword(login))));
  if (!isProven) return signInToJoin(platform, visit, joining);
  const author = { type: 'user', id: userId } as const;
  await inTransaction(platform, { author, poolShare: invitation.organizationId }, (ctx) =>
    acceptByLink(ctx, userId, token),
  );
  await afterSignIn(platform, userId);
  return joined(platform, visit, joining);
}

export async function joined(platform: Platform, visit: Visit, joining: Joining) {
  const { invitation, login } = joining;
  const t = textsFor(visit).invitation;
  const href = await loginAddress(platform, visit, invitation);
  if (href && login) await leaveHandover(platform, visit, handoverOf(visit, joining));
  const message = href ? t.onward : t.next(invitation.email);
  return onwardPage(visit, joining, {
    title: t.joined(invitation.organizationName),
    message,
    href,
  });
}

async function signInToJoin(platform: Platform, visit: Visit, joining: Joining) {
  const { invitation, token } = joining;
  const href = await loginAddress(platform, visit, invitation);
  if (!href) throw forbidden(en.refusals.signInFirst);
  await leaveHandover(platform, visit, {
    ...handoverOf(visit, joining),
    invitations: [await platform.vault.encrypt(token)],
  });
  const t = textsFor(visit).invitation;
  const title = t.signInToJoin(invitation.organizationName);
  return onwardPage(visit, joining, { title, message: t.onceSignedIn(invitation.email), href });
}

const handoverOf = (visit: Visit, { userId, invitation, login }: Joining) => ({
  userId,
  email: invitation.email,
  passwordAt: login?.at,
  signedInAs: signedInUser(visit)?.id,
});

/** Asks the app to begin a sign-in, as in OpenID Connect Core section 4, and names the organization. */
async function loginAddress(platform: Platform, { request }: Visit, invitation: FullInvitation) {
  const url = URL.parse((await appAddress(platform, request)) ?? '');
  if (!url) return undefined;
  const { slug } = await platform.database.acrossTenants.oneRow<{ slug: string }>(
    'SELECT slug FROM organizations WHERE id = $1',
    [invitation.organizationId],
  );
  url.searchParams.set('iss', platform.config.issuerUrl);
  url.searchParams.set('login_hint', invitation.email);
  url.searchParams.set('organization_id', invitation.organizationId);
  url.searchParams.set('organization_slug', slug);
  return url.href;
}

function onwardPage(
  visit: Visit,
  { userId }: Joining,
  { title, message, href }: { title: string; message: string; href: string | undefined },
): PageContent {
  const t = textsFor(visit);
  const current = signedInUser(visit);
  const other = current?.id === userId ? undefined : current;
  return {
    title,
    body: html`<p>${message}</p>
      ${other && href && html`<p>${t.invitation.signsOut(other.email)}</p>`}
      ${href && html`<a class="button" href="${href}">${t.continue}</a>`}
      ${other && links({ href: '/oidc/session/end', label: t.invitation.switchUser })}`,
  };
}
