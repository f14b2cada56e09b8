import type { ErrorOut, KoaContextWithOIDC, OIDCContext } from 'oidc-provider';
import type { Texts } from '../../locales/index.ts';
import type { Platform } from '../../platform/context.ts';
import { AppError } from '../../platform/errors.ts';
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
import { requestOf, seeOther } from '../mount.ts';
import { recognize, rememberApp, signedInUser } from './visitor.ts';

// The pages that oidc-provider shows by itself, in our layout.

export async function show(
  platform: Platform,
  ctx: KoaContextWithOIDC,
  page: (t: Texts) => PageContent,
): Promise<void> {
  const request = requestOf(ctx);
  noteApp(platform, ctx);
  // The page may be the one that reports an outage.
  await sessionOf(ctx)
    .then((session) => recognize(platform, request, session))
    .catch(() => undefined);
  const t = textsFor({ request });
  ctx.set(PAGE_HEADERS);
  ctx.type = 'html';
  ctx.body = renderPage(await withContinue(platform, request, page(t)), t.language);
}

async function sessionOf(ctx: KoaContextWithOIDC) {
  const { oidc } = ctx as { oidc?: OIDCContext };
  return oidc && (oidc.session ?? (await oidc.provider.Session.get(ctx)));
}

function noteApp(platform: Platform, ctx: KoaContextWithOIDC): void {
  const { oidc } = ctx as { oidc?: OIDCContext };
  if (!oidc?.client || !['authorization', 'end_session', 'code_verification'].includes(oidc.route))
    return;
  rememberApp(platform, ctx, {
    ...oidc.deviceCode?.params,
    ...oidc.params,
    client_id: oidc.client.clientId,
  });
}

/** Notes the app of a request that shows no page itself, and has a page for an unknown address. */
export function aroundPages(platform: Platform) {
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    await next();
    if (ctx.status === 303) noteApp(platform, ctx);
    if (ctx.status !== 404 || !wantsPage(requestOf(ctx))) return;
    await show(platform, ctx, () => notFoundPage(requestOf(ctx)));
    ctx.status = 404;
  };
}

/** oidc-provider's protection against CSRF. */
export const xsrfOf = ({ oidc }: KoaContextWithOIDC) => String(oidc.session?.state?.secret);

export function signOutPage(ctx: KoaContextWithOIDC, t: Texts): PageContent {
  const { client, params } = ctx.oidc;
  const { post_logout_redirect_uri, state } = params ?? {};
  const request = Object.entries({ client_id: client?.clientId, post_logout_redirect_uri, state });
  const query = new URLSearchParams(
    request.filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
  );
  const action = `/oidc/session/end/confirm?retry&${query.toString()}`;
  const hidden = { xsrf: xsrfOf(ctx), logout: 'yes' };
  // Cancel does not lead to post_logout_redirect_uri, which the app would take for a sign-out.
  return {
    title: t.signOut.title,
    body: html`<p>${t.signOut.intro}</p>
      ${unprotectedForm({ action, hidden, submit: t.signOut.submit })}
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

export async function showError(
  platform: Platform,
  ctx: KoaContextWithOIDC,
  out: ErrorOut,
  error: Error,
) {
  // The prompt was sent twice, or from an older tab. Its action has the request, to begin again with.
  const isStalePrompt = ctx.path === '/session/end/confirm' && ctx.status === 400;
  if (isStalePrompt && 'retry' in ctx.query) {
    seeOther(ctx, `/oidc/session/end?${ctx.querystring}`);
    return;
  }
  return show(platform, ctx, (t) => {
    if (isStalePrompt) return afterSignOutPage(ctx, t);
    return error.name === 'SessionNotFound'
      ? notice(t.errors.expired, t.errors.tryAgain)
      : errorPage(ctx, t, out, error.cause);
  });
}

function errorPage(ctx: KoaContextWithOIDC, t: Texts, out: ErrorOut, cause: unknown): PageContent {
  // oidc-provider says only that it could not fetch a client's document.
  const why = out.error === 'invalid_client' && cause instanceof AppError && `: ${cause.message}`;
  return {
    title: t.errors.failed,
    body: html`<p>${t.errors.tryAgain}</p>
      <p class="problem" lang="en">${out.error}: ${out.error_description}${why}</p>
      ${ctx.path === '/session/end' && signOutLink(t)}`,
    isEnd: true,
  };
}
