import type { KoaContextWithOIDC } from 'oidc-provider';

/** oidc-provider labels its empty answer as plain text, and oidc-client-ts fails on that. */
export async function emptyRevocation(ctx: KoaContextWithOIDC, next: () => Promise<void>) {
  await next();
  if (ctx.path === '/token/revocation' && ctx.status === 200) ctx.remove('content-type');
}
