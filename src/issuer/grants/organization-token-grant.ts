import { errors } from 'oidc-provider';
import { issueAccessToken, type GrantContext, type Issuing } from './access-token.ts';
import { findRefreshToken, renew } from './refresh-tokens.ts';
import { NotInOrganization } from './refusals.ts';
import { assertGranted, userOrganizationToken } from './user-tokens.ts';

/** Logto's RFC 0001: the refresh grant under another name, with its own uniform refusal. */
export async function organizationTokenGrant(
  issuing: Issuing,
  ctx: GrantContext<{ refresh_token?: string }>,
): Promise<object> {
  const { organization_id: organizationId, resource, scope } = ctx.oidc.params;
  if (!organizationId)
    throw new errors.InvalidRequest("missing required parameter 'organization_id'");
  const refreshToken = await findRefreshToken(issuing.database, ctx);
  await assertGranted(issuing, refreshToken, scope);

  const request = { organizationId, resource, scope };
  const content = await userOrganizationToken(issuing, refreshToken, request).catch(
    (error: unknown) => {
      throw error instanceof NotInOrganization
        ? new errors.InvalidRequest(NotInOrganization.description)
        : error;
    },
  );
  const accessToken = await issueAccessToken(issuing, ctx, content);
  return { ...accessToken, refresh_token: await renew(issuing, ctx, refreshToken) };
}
