import type { ErrorOut, KoaContextWithOIDC } from 'oidc-provider';
import { html } from '../../platform/pages/html.ts';
import { notice, PAGE_HEADERS, renderPage, type PageContent } from '../../platform/pages/layout.ts';

// The pages that oidc-provider shows by itself, in our layout.

function show(ctx: KoaContextWithOIDC, content: PageContent): void {
  ctx.set(PAGE_HEADERS);
  ctx.type = 'html';
  ctx.body = renderPage(content);
}

export function signOutPage(ctx: KoaContextWithOIDC): void {
  show(ctx, {
    title: 'Sign out?',
    body: html`<p>This signs you out of every app that you signed in to from this browser.</p>
      <form method="post" action="/oidc/session/end/confirm">
        <input type="hidden" name="xsrf" value="${String(ctx.oidc.session?.state?.secret)}" />
        <input type="hidden" name="logout" value="yes" />
        <button type="submit">Sign out</button>
      </form>`,
  });
}

export function signedOutPage(ctx: KoaContextWithOIDC): void {
  show(ctx, notice('You are signed out', 'You can close this page.'));
}

export function errorPage(ctx: KoaContextWithOIDC, { error, error_description }: ErrorOut): void {
  show(ctx, {
    title: 'That did not work',
    body: html`<p>Go back to the app and try again.</p>
      <p class="problem">${error}: ${error_description}</p>`,
  });
}
