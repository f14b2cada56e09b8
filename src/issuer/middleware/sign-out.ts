import type { KoaContextWithOIDC } from 'oidc-provider';
import type { Db } from '../../platform/db/db.ts';
import { endSession } from '../storage/sign-ins.ts';

/** oidc-provider lets offline access outlive a sign-out. Here, every token ends with it. */
export function signOutEverything(db: Db) {
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    await next();
    const isConfirmed = ctx.status === 303 && ctx.oidc.route === 'end_session_confirm';
    if (isConfirmed && ctx.oidc.session) await endSession(db, ctx.oidc.session.uid);
  };
}
