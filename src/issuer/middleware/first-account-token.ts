import { errors, type KoaContextWithOIDC } from 'oidc-provider';
import { issueAccessToken, type GrantContext, type Issuing } from '../grants/access-token.ts';
import { accountToken } from '../grants/user-tokens.ts';
import { findSignIn } from '../storage/sign-ins.ts';

/** Where a code or a device code was redeemed for our API, the answer has the account token. */
export function firstAccountToken(issuing: Issuing) {
  const { config, database } = issuing;
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    await next();
    const opaque = ctx.path === '/token' && ctx.status === 200 && ctx.oidc.entities.AccessToken;
    if (!opaque || opaque.aud !== config.graphqlUrl) return;
    const signIn = await findSignIn(database.acrossTenants, opaque.grantId);
    if (!signIn) {
      const { status, error, error_description } = new errors.InvalidGrant('grant not found');
      Object.assign(ctx, { status, body: { error, error_description } });
      return;
    }
    const content = await accountToken(issuing, signIn, undefined);
    ctx.body = {
      ...(ctx.body as object),
      ...(await issueAccessToken(issuing, ctx as GrantContext, content)),
    };
  };
}
