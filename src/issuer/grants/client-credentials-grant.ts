import { splitScope } from '../../platform/auth/permissions.ts';
import { narrowedFrom } from '../../platform/auth/stale-token.ts';
import { ORGANIZATIONS_RESOURCE } from '../../platform/auth/token-names.ts';
import { isOrganizationToken } from '../../platform/auth/verify-jwt.ts';
import { secretOf } from '../storage/clients.ts';
import {
  issueAccessToken,
  type GrantContext,
  type Issuing,
  type TokenContent,
} from './access-token.ts';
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
  const isForUs = !organizationId || isOrganizationToken(content);
  const withheld = isForUs ? (secretOf(ctx)?.withheld ?? []) : [];
  return issueAccessToken(issuing, ctx, withoutScopes(content, withheld));
}

function withoutScopes(content: TokenContent, withheld: string[]): TokenContent {
  const granted = splitScope(content.scope);
  const scopes = granted.filter((name) => !withheld.includes(name));
  return {
    ...content,
    scope: scopes.join(' '),
    narrowed_from: content.narrowed_from ?? narrowedFrom(granted, scopes),
  };
}
