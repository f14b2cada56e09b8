import { errors, type KoaContextWithOIDC } from 'oidc-provider';
import { issueAccessToken, type GrantContext, type Issuing } from '../grants/access-token.ts';
import { outsideAppToken } from '../grants/delegate-tokens.ts';
import { accountToken } from '../grants/user-tokens.ts';
import { isOutside } from '../storage/clients.ts';
import { findSignIn } from '../storage/sign-ins.ts';

/** Where a code or a device code was redeemed for our API, a JWT takes the opaque token's place. */
export function firstToken(issuing: Issuing) {
  const { config, database } = issuing;

  async function replace(ctx: GrantContext, signInId: string) {
    const signIn = await findSignIn(database.acrossTenants, signInId);
    if (!signIn) throw new errors.InvalidGrant('grant not found');
    const content = isOutside(ctx.oidc.client)
      ? await outsideAppToken(issuing, signIn, { resource: ctx.oidc.params.resource })
      : await accountToken(issuing, signIn, undefined);
    if (!content) return;
    ctx.body = { ...(ctx.body as object), ...(await issueAccessToken(issuing, ctx, content)) };
  }

  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    await next();
    const opaque = ctx.path === '/token' && ctx.status === 200 && ctx.oidc.entities.AccessToken;
    if (!opaque || (opaque.aud !== config.graphqlUrl && !isOutside(ctx.oidc.client))) return;
    await replace(ctx as GrantContext, opaque.grantId).catch((refusal: unknown) => {
      if (!(refusal instanceof errors.OIDCProviderError)) throw refusal;
      const { status, error, error_description } = refusal;
      Object.assign(ctx, { status, body: { error, error_description } });
    });
  };
}
