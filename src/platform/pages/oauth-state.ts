import { HOUR } from '../runtime/seconds.ts';
import { randomSecret } from '../secrets/secrets.ts';
import { cookieOptions } from './hosted-pages.ts';
import type { MethodVisit } from './sign-in-hooks.ts';

// For a sign-in method that sends the browser to another site and back.

/** Signed, and bound to the page's path, so only the browser that was redirected can finish the sign-in. */
const COOKIE = '_trip';

export interface OAuthState {
  /** Travels with the browser. At most 80 bytes, which is SAML's limit. */
  state: string;
  nonce: string;
  /** For PKCE. */
  verifier: string;
}

/** The state begins with the id of the sign-in page, because all of them share one callback. */
export const pageOfState = (state: unknown) => /^([\w-]{1,100})\.\w+$/.exec(String(state))?.[1];

export function createOAuthState({ platform, path, request, reply }: MethodVisit): OAuthState {
  const { uid } = request.params as { uid: string };
  const [state, nonce, verifier] = [`${uid}.${randomSecret(32)}`, randomSecret(), randomSecret(64)];
  reply.setCookie(COOKIE, [state, nonce, verifier].join(' '), {
    ...cookieOptions(platform),
    path,
    maxAge: HOUR,
  });
  return { state, nonce, verifier };
}

/** The state that this browser was redirected with, if the callback names it. It can be taken once. */
export function takeOAuthState({
  platform,
  path,
  request,
  reply,
  value,
}: MethodVisit): OAuthState | undefined {
  const [state, nonce, verifier] =
    request.unsignCookie(request.cookies[COOKIE] ?? '').value?.split(' ') ?? [];
  if (state !== value('state') || !nonce || !verifier) return undefined;
  reply.clearCookie(COOKIE, { ...cookieOptions(platform), path, signed: false });
  return { state, nonce, verifier };
}
