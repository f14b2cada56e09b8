import { ORGANIZATIONS_RESOURCE } from '../../platform/auth/token-names.ts';
import { issueAccessToken, type GrantContext, type Issuing } from './access-token.ts';
import { manyOrganizationsToken } from './many-organizations-token.ts';
import { organizationToken } from './organization-token.ts';
import { needsOrganization } from './refusals.ts';

/** RFC 6749 section 4.4. Scopes that the client does not hold are dropped. */
export async function clientCredentialsGrant(issuing: Issuing, ctx: GrantContext): Promise<object> {
  const { organization_id: organizationId, resource, scope } = ctx.oidc.params;
  const { clientId } = ctx.oidc.client;
  if (!organizationId && resource && resource !== issuing.config.graphqlUrl) {
    throw needsOrganization();
  }
  const content = organizationId
    ? await organizationToken(issuing, {
        subject: { type: 'machine', id: clientId },
        organizationId,
        resource: resource ?? ORGANIZATIONS_RESOURCE,
        limits: [scope],
      })
    : await manyOrganizationsToken(issuing, clientId, scope);
  return issueAccessToken(issuing, ctx, content);
}
