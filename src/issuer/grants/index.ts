import type Provider from 'oidc-provider';
import type { GrantContext, Issuing } from './access-token.ts';
import { clientCredentialsGrant } from './client-credentials-grant.ts';
import { ORGANIZATION_TOKEN_GRANT, TOKEN_EXCHANGE_GRANT } from './grant-types.ts';
import { organizationTokenGrant } from './organization-token-grant.ts';
import { refreshGrant } from './refresh-grant.ts';
import { EXCHANGE_PARAMETERS, tokenExchangeGrant } from './token-exchange-grant.ts';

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
  register(ORGANIZATION_TOKEN_GRANT, organizationTokenGrant, 'refresh_token');
  register(TOKEN_EXCHANGE_GRANT, tokenExchangeGrant, ...EXCHANGE_PARAMETERS);
}
