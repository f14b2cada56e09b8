import type { KoaContextWithOIDC } from 'oidc-provider';
import { splitScope } from '../../platform/auth/permissions.ts';
import { ORGANIZATIONS_RESOURCE } from '../../platform/auth/token-names.ts';

/** Adds the two parameters that the Logto SDKs always send, so that other clients need not. */
export function authorizationDefaults(ctx: KoaContextWithOIDC, next: () => Promise<void>) {
  if (ctx.path !== '/auth') return next();
  const query = new URLSearchParams(ctx.querystring);
  if (!query.has('resource', ORGANIZATIONS_RESOURCE)) {
    query.append('resource', ORGANIZATIONS_RESOURCE);
  }
  // OIDC Core section 11 drops offline_access without it. It cannot be combined with "none".
  const prompts = splitScope(query.get('prompt') ?? '');
  if (!prompts.includes('none') && query.getAll('prompt').length < 2) {
    query.set('prompt', [...new Set([...prompts, 'consent'])].join(' '));
  }
  ctx.querystring = query.toString();
  return next();
}
