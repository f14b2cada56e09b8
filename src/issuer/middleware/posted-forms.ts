import type { KoaContextWithOIDC } from 'oidc-provider';
import { requestOf, seeOther, TAKES_FORMS } from '../mount.ts';

/** Of a request to sign in or out, by GET or by POST. */
export function parametersOf(ctx: KoaContextWithOIDC): URLSearchParams {
  const { body } = requestOf(ctx);
  return new URLSearchParams(typeof body === 'string' ? body : ctx.querystring);
}

/**
 * A POST from another site carries no SameSite=Lax cookie, but the GET that follows it does.
 * oidc-provider's own support for POST would need SameSite=None, which plain http cannot have.
 */
export function repeatPostAsGet(issuerUrl: string) {
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    if (ctx.method !== 'POST' || !TAKES_FORMS.includes(ctx.path)) return next();
    seeOther(ctx, `${issuerUrl}${ctx.path}?${parametersOf(ctx).toString()}`);
  };
}
