import type Provider from 'oidc-provider';
import type { KoaContextWithOIDC, OIDCContext } from 'oidc-provider';
import type { Platform } from '../../platform/context.ts';
import type { Db } from '../../platform/db/db.ts';
import { readHint } from '../keys/id-token-hints.ts';
import { requestOf, seeOther } from '../mount.ts';
import { rememberApp } from '../pages/visitor.ts';
import { endSession } from '../storage/sign-ins.ts';
import { parametersOf } from './posted-forms.ts';

/**
 * An ID token that names its session ends it with no prompt, and needs no cookie. Any other request
 * goes on to oidc-provider, which asks the user or says what is wrong.
 */
export function signOutByHint(platform: Platform, provider: Provider) {
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    if (ctx.path !== '/session/end' || !['GET', 'POST'].includes(ctx.method)) return next();
    const given = Object.fromEntries([...parametersOf(ctx)].filter(([, value]) => value));
    const { id_token_hint = '', client_id, post_logout_redirect_uri: returnTo, state } = given;
    const hint = (await readHint(platform, id_token_hint))?.payload;
    if (!hint?.sid || hint.aud !== (client_id ?? hint.aud)) return next();
    const client = await provider.Client.find(hint.aud);
    if (!client || (returnTo && !client.postLogoutRedirectUriAllowed(returnTo))) return next();

    await endSession(platform.database.acrossTenants, hint.sid, hint.sub);
    requestOf(ctx).logAs = { route: 'oidc:end_session', actor: hint.sub, client: hint.aud };
    rememberApp(platform, ctx, { ...given, client_id: hint.aud });
    const url = new URL(returnTo ?? `${provider.issuer}/session/end/success`);
    if (returnTo && state) url.searchParams.set('state', state);
    ctx.set('cache-control', 'no-store');
    seeOther(ctx, url.href);
  };
}

/** oidc-provider lets offline access outlive a sign-out. Here, every token ends with it. */
export function signOutEverything(db: Db) {
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    await next();
    if (ctx.status !== 303) return;
    const session = (ctx as { oidc?: OIDCContext }).oidc?.session;
    if (session && 'destroyed' in session) await endSession(db, session.uid);
  };
}
