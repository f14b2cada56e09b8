import type { Platform } from '../../platform/context.ts';
import { email } from '../../platform/input.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { cookieOptions } from '../../platform/pages/hosted-pages.ts';
import { html } from '../../platform/pages/html.ts';
import type { AppRequest } from '../../platform/pages/sign-in-hooks.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';

/** Bound to the pages of one sign-in, so that the next user of the browser does not see the address. */
const COOKIE = '_address';

/** The address that the user gave last in this sign-in, or else the app's hint. It proves nothing. */
export function carryAddress(
  platform: Platform,
  { request, reply, value }: Visit,
  { path, params: { login_hint } }: { path: string; params: AppRequest },
): string {
  const typed = value('email').trim();
  if (typed.length <= 254 && email.safeParse(typed).success)
    reply.setCookie(COOKIE, typed, { ...cookieOptions(platform), path, maxAge: HOUR });
  const earlier = request.unsignCookie(request.cookies[COOKIE] ?? '').value;
  return typed || (earlier ?? (typeof login_hint === 'string' ? login_hint : ''));
}

export const ADDRESS_FORM = 'sign-in';

/**
 * The page runs no script, so only a button of its form can take along what has been typed. Once the
 * field holds an address, the stylesheet shows that button in the link's place. It posts `linkTo`.
 */
export const carryingLink = (link: { href: string; label: string }, linkTo: string, style = '') =>
  html`<a class="carrying ${style}" href="${link.href}">${link.label}</a>
    <button
      class="carrying ${style}"
      form="${ADDRESS_FORM}"
      name="linkTo"
      value="${linkTo}"
      role="link"
      formnovalidate
      hidden
    >
      ${link.label}
    </button>`;
