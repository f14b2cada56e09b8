import { splitScope } from '../../platform/auth/permissions.ts';
import { claimsOf } from '../claims.ts';
import { issueAccessToken, type GrantContext, type Issuing } from './access-token.ts';
import { outsideAppToken } from './delegate-tokens.ts';
import { findRefreshToken, renew, type RefreshToken } from './refresh-tokens.ts';
import { needsOrganization } from './refusals.ts';
import { accountToken, assertGranted, userOrganizationToken } from './user-tokens.ts';

type RefreshContext = GrantContext<{ refresh_token?: string }>;

/** RFC 6749 section 6, with `organization_id` and `resource` choosing the kind of access token. */
export async function refreshGrant(issuing: Issuing, ctx: RefreshContext): Promise<object> {
  const { scope } = ctx.oidc.params;
  const refreshToken = await findRefreshToken(issuing.database, ctx);
  if (!refreshToken.delegate) await assertGranted(issuing, refreshToken, scope);

  const oidcScopes = splitScope(refreshToken.oidcScope).filter(
    (name) => scope === undefined || splitScope(scope).includes(name),
  );
  const [accessToken, idToken] = await Promise.all([
    chooseAccessToken(issuing, ctx, refreshToken, oidcScopes.join(' ')),
    oidcScopes.includes('openid') ? issueIdToken(issuing, ctx, refreshToken) : undefined,
  ]);
  return {
    ...accessToken,
    id_token: idToken,
    refresh_token: await renew(issuing, ctx, refreshToken),
  };
}

async function chooseAccessToken(
  issuing: Issuing,
  ctx: RefreshContext,
  signIn: RefreshToken,
  oidcScope: string,
) {
  const { organization_id: organizationId, resource, scope } = ctx.oidc.params;
  if (signIn.delegate) {
    const content = await outsideAppToken(issuing, signIn, { organizationId, resource, scope });
    return content
      ? issueAccessToken(issuing, ctx, content)
      : issueUserinfoToken(ctx, signIn, oidcScope);
  }
  if (organizationId) {
    const content = await userOrganizationToken(issuing, signIn, {
      organizationId,
      resource,
      scope,
    });
    return issueAccessToken(issuing, ctx, content);
  }
  if (resource === issuing.config.graphqlUrl) {
    return issueAccessToken(issuing, ctx, await accountToken(issuing, signIn, scope));
  }
  if (resource) throw needsOrganization();
  return issueUserinfoToken(ctx, signIn, oidcScope);
}

async function issueUserinfoToken({ oidc }: RefreshContext, signIn: RefreshToken, scope: string) {
  const token = new oidc.provider.AccessToken({
    client: oidc.client,
    accountId: signIn.userId,
    grantId: signIn.id,
    gty: 'refresh_token',
    scope,
  });
  return {
    access_token: await token.save(),
    token_type: 'Bearer',
    expires_in: token.expiration,
    scope,
  };
}

/** Sent with every refresh: it is how the SDKs learn of a new organization. */
async function issueIdToken(
  issuing: Issuing,
  ctx: RefreshContext,
  signIn: RefreshToken,
): Promise<string> {
  const claims = await claimsOf(issuing, signIn, 'id_token', signIn.oidcScope);
  const idToken = new ctx.oidc.provider.IdToken(claims, { ctx });
  idToken.set('auth_time', signIn.payload.authTime);
  idToken.set('amr', signIn.amr);
  idToken.set('sid', signIn.sessionUid ?? undefined);
  return Object.assign(idToken, { scope: signIn.oidcScope }).issue({ use: 'idtoken' });
}
