import type Provider from 'oidc-provider';
import type { GrantContext, Issuing } from './access-token.ts';
import { clientCredentialsGrant } from './client-credentials-grant.ts';
import { refreshGrant } from './refresh-grant.ts';

/**
 * oidc-provider still authenticates the client and rejects repeated parameters. The handlers are
 * ours because its own have no place for an organization, an empty scope or a rotation grace.
 */
export function registerGrants(provider: Provider, issuing: Issuing): void {
  function register(
    name: string,
    grant: (issuing: Issuing, ctx: GrantContext) => Promise<object>,
    ...parameters: string[]
  ) {
    const handler = async (ctx: GrantContext) => void (ctx.body = await grant(issuing, ctx));
    provider.registerGrantType(name, handler, [
      'organization_id',
      'resource',
      'scope',
      ...parameters,
    ]);
  }

  register('refresh_token', refreshGrant, 'refresh_token');
  register('client_credentials', clientCredentialsGrant);
}
