import type { KoaContextWithOIDC } from 'oidc-provider';
import { Client } from '../../features/clients/client.entity.ts';
import type { Issuing } from '../grants/access-token.ts';
import { readLiveToken } from '../live-token.ts';

/** oidc-provider authenticates the client and then declines a JWT. This answers in its place. */
export function liveIntrospection(issuing: Issuing) {
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    await next();
    const isDeclinedJwt =
      ctx.status === 400 &&
      (ctx.body as { error?: string } | undefined)?.error === 'unsupported_token_type' &&
      ctx.oidc.route === 'introspection';
    if (!isDeclinedJwt) return;
    const { params, client } = ctx.oidc;
    ctx.body = await introspect(issuing, String(params?.token), String(client?.clientId));
    ctx.status = 200;
  };
}

async function introspect(issuing: Issuing, jwt: string, askerId: string): Promise<object> {
  const token = await readLiveToken(issuing, jwt);
  const asker = await issuing.database.acrossTenants.findOneBy(Client, { id: askerId });
  if (!token?.hasAccess || !asker) return { active: false };

  // A browser app may ask about its own tokens, and a tenant's client about its organization's.
  const { client_id, organization_id } = token.claims;
  const mayAsk =
    asker.id === client_id ||
    (asker.type !== 'spa' && [null, organization_id].includes(asker.ownerOrganizationId));
  if (!mayAsk) return { active: false };
  return { ...token.claims, active: true, token_type: 'Bearer', scope: token.scopes.join(' ') };
}
