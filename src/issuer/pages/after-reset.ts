import type { Login } from '../../features/accounts/credentials.service.ts';
import { findPendingByToken } from '../../features/invitations/invitation.queries.ts';
import type { Platform } from '../../platform/context.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { cookieOptions, problemOf } from '../../platform/pages/hosted-pages.ts';
import { html } from '../../platform/pages/html.ts';
import { notice, type PageContent } from '../../platform/pages/layout.ts';
import { textsFor } from '../../platform/pages/reader.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { leaveHandover } from '../storage/handovers.ts';
import { join } from './joining.ts';
import type { PageSetup } from './sign-in-flow.ts';

/** In a cookie and not in the mail, because only this browser can go on with that sign-in. */
const WAITING_SIGN_IN = '_waiting';

export function rememberSignIn(platform: Platform, { reply }: Visit, uid: string): void {
  reply.setCookie(WAITING_SIGN_IN, uid, { ...cookieOptions(platform), maxAge: HOUR });
}

/** Leads on to what the user needed the password for: an invitation, a sign-in, or else the app. */
export async function afterReset(
  setup: PageSetup,
  visit: Visit,
  email: string,
  login: Login,
): Promise<PageContent> {
  const [{ platform }, { userId, at }, t] = [setup, login, textsFor(visit)];
  const token = visit.value('invitation');
  const invitation = await findPendingByToken(platform.database.acrossTenants, token);
  if (invitation?.email === email) {
    return join(platform, visit, { invitation, token, userId, login }).catch((error: unknown) =>
      notice(t.reset.done, problemOf(error, visit.reply).message),
    );
  }
  const interactionUid = await waitingSignIn(setup, visit);
  if (!interactionUid) return notice(t.reset.done, t.reset.next);
  await leaveHandover(platform, visit, { userId, email, passwordAt: at, interactionUid });
  return {
    title: t.reset.done,
    body: html`<p>${t.reset.onward}</p>
      <a class="button" href="/sign-in/${interactionUid}">${t.continue}</a>`,
  };
}

async function waitingSignIn({ provider }: PageSetup, { request }: Visit) {
  const { value: uid } = request.unsignCookie(request.cookies[WAITING_SIGN_IN] ?? '');
  const interaction = uid ? await provider().Interaction.find(uid) : undefined;
  return interaction?.result?.isFinished ? undefined : interaction?.uid;
}
