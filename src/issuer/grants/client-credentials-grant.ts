import { ORGANIZATIONS_RESOURCE } from '../../platform/auth/token-names.ts';
import { issueAccessToken, type GrantContext, type Issuing } from './access-token.ts';
import { organizationToken } from './organization-token.ts';
import { needsOrganization, resourceNotGranted } from './refusals.ts';

/** RFC 6749 section 4.4. Scopes that the client does not hold are dropped. */
export async function clientCredentialsGrant(issuing: Issuing, ctx: GrantContext): Promise<object> {
  const {
    organization_id: organizationId,
    resource = ORGANIZATIONS_RESOURCE,
    scope,
  } = ctx.oidc.params;
  if (!organizationId) throw needsOrganization();
  if (resource !== ORGANIZATIONS_RESOURCE) throw resourceNotGranted();
  const subject = { type: 'machine', id: ctx.oidc.client.clientId } as const;
  const content = await organizationToken(issuing, {
    subject,
    organizationId,
    resource,
    limits: [scope],
  });
  return issueAccessToken(issuing, ctx, content);
}
