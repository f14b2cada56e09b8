import type { ErrorOut, KoaContextWithOIDC, OIDCContext } from 'oidc-provider';
import type { Texts } from '../../locales/index.ts';
import type { Platform } from '../../platform/context.ts';
import { unprotectedForm } from '../../platform/pages/form.ts';
import { html } from '../../platform/pages/html.ts';
import {
  links,
  notice,
  PAGE_HEADERS,
  renderPage,
  withContinue,
  type PageContent,
} from '../../platform/pages/layout.ts';
import { notFoundPage, wantsPage } from '../../platform/pages/not-found.ts';
import { textsFor } from '../../platform/pages/reader.ts';
import { requestOf } from '../mount.ts';
import { recognize, rememberApp, signedInUser } from './visitor.ts';

// The pages that oidc-provider shows by itself, in our layout.

export async function show(
  platform: Platform,
  ctx: KoaContextWithOIDC,
  page: (t: Texts) => PageContent,
): Promise<void> {
  const request = requestOf(ctx);
  noteApp(ctx);
  // The page may be the one that reports an outage.
  await sessionUserId(ctx)
    .then((userId) => recognize(platform, request, userId))
    .catch(() => undefined);
  const t = textsFor({ request });
  ctx.set(PAGE_HEADERS);
  ctx.type = 'html';
  ctx.body = renderPage(await withContinue(platform, request, page(t)), t.language);
}

async function sessionUserId(ctx: KoaContextWithOIDC) {
  const { oidc } = ctx as { oidc?: OIDCContext };
  return oidc && (oidc.session ?? (await oidc.provider.Session.get(ctx))).accountId;
}

function noteApp(ctx: KoaContextWithOIDC): void {
  const { oidc } = ctx as { oidc?: OIDCContext };
  if (!oidc?.client || !['authorization', 'end_session', 'code_verification'].includes(oidc.route))
    return;
  rememberApp(ctx, { ...oidc.deviceCode?.params, ...oidc.params, client_id: oidc.client.clientId });
}

/** Notes the app of a request that shows no page itself, and has a page for an unknown address. */
export function aroundPages(platform: Platform) {
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    await next();
    if (ctx.status === 303) noteApp(ctx);
    if (ctx.status !== 404 || !wantsPage(requestOf(ctx))) return;
    await show(platform, ctx, () => notFoundPage(requestOf(ctx)));
    ctx.status = 404;
  };
}

/** oidc-provider's protection against CSRF. */
export const xsrfOf = ({ oidc }: KoaContextWithOIDC) => String(oidc.session?.state?.secret);

export function signOutPage(ctx: KoaContextWithOIDC, t: Texts): PageContent {
  const hidden = { xsrf: xsrfOf(ctx), logout: 'yes' };
  // Cancel does not lead to post_logout_redirect_uri, which the app would take for a sign-out.
  return {
    title: t.signOut.title,
    body: html`<p>${t.signOut.intro}</p>
      ${unprotectedForm({ action: '/oidc/session/end/confirm', hidden, submit: t.signOut.submit })}
      <a class="button secondary" href="/oidc/session/end/success">${t.cancel}</a>`,
  };
}

const signOutLink = (t: Texts) => links({ href: '/oidc/session/end', label: t.signOut.submit });

/** Cancel leads here too. */
export function afterSignOutPage(ctx: KoaContextWithOIDC, t: Texts): PageContent {
  const user = signedInUser({ request: requestOf(ctx) });
  if (!user) return notice(t.signOut.done, t.signOut.close);
  const body = html`<p>${t.signIn.doneAs(user.email)}</p>
    ${signOutLink(t)}`;
  return { title: t.signOut.notDone, body, isEnd: true };
}

export function errorPage(ctx: KoaContextWithOIDC, t: Texts, out: ErrorOut): PageContent {
  // The form was sent twice, or from a page that has gone stale.
  if (ctx.path === '/session/end/confirm' && ctx.status === 400) return afterSignOutPage(ctx, t);
  return {
    title: t.errors.failed,
    body: html`<p>${t.errors.tryAgain}</p>
      <p class="problem" lang="en">${out.error}: ${out.error_description}</p>
      ${ctx.path === '/session/end' && signOutLink(t)}`,
    isEnd: true,
  };
}
