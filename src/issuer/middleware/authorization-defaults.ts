import type { KoaContextWithOIDC } from 'oidc-provider';
import { splitScope } from '../../platform/auth/permissions.ts';

/** OIDC Core section 11 drops offline_access without prompt=consent, which few clients send. */
export function authorizationDefaults(ctx: KoaContextWithOIDC, next: () => Promise<void>) {
  if (ctx.path !== '/auth') return next();
  const query = new URLSearchParams(ctx.querystring);
  const prompts = splitScope(query.get('prompt') ?? '');
  // "none" cannot be combined with another value.
  if (!prompts.includes('none') && query.getAll('prompt').length < 2) {
    query.set('prompt', [...new Set([...prompts, 'consent'])].join(' '));
  }
  ctx.querystring = query.toString();
  return next();
}
