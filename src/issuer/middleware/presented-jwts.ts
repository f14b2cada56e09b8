import type { KoaContextWithOIDC } from 'oidc-provider';
import { isPublicClient } from '../../features/clients/client-rules.ts';
import { Client } from '../../features/clients/client.entity.ts';
import type { Issuing } from '../grants/access-token.ts';
import { readLiveToken, type LiveToken } from '../live-token.ts';
import { endSignIn } from '../storage/sign-ins.ts';

/**
 * At introspection and revocation, oidc-provider authenticates the client and then declines a JWT.
 * This answers in its place.
 */
export function presentedJwts(issuing: Issuing) {
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    await next();
    const isDeclinedJwt =
      ctx.status === 400 &&
      (ctx.body as { error?: string } | undefined)?.error === 'unsupported_token_type';
    if (!isDeclinedJwt) return;
    const { params, client, route } = ctx.oidc;
    const token = await readLiveToken(issuing, String(params?.token));
    const answer = route === 'introspection' ? introspect : revoke;
    const body = await answer(issuing, token, String(client?.clientId));
    if (body !== undefined) Object.assign(ctx, { body, status: 200 });
  };
}

async function introspect({ database }: Issuing, token: LiveToken | undefined, askerId: string) {
  const asker = await database.acrossTenants.findOneBy(Client, { id: askerId });
  if (!token?.hasAccess) return { active: false };

  // Anyone may ask about their own tokens, and a tenant's client about its organization's.
  const { client_id, organization_id } = token.claims;
  const mayAsk =
    askerId === client_id ||
    (asker &&
      !isPublicClient(asker.type) &&
      !asker.isOutside &&
      [null, organization_id].includes(asker.ownerOrganizationId));
  if (!mayAsk) return { active: false };
  return {
    ...token.claims,
    narrowed_from: undefined,
    active: true,
    token_type: 'Bearer',
    scope: token.scopes.join(' '),
  };
}

/** A user's token ends with its sign-in. For a machine's or a key's, the refusal stands. */
async function revoke({ database }: Issuing, token: LiveToken | undefined, askerId: string) {
  // RFC 7009 section 2.2: a token that is not valid is no error.
  if (token?.claims.client_id !== askerId) return '';
  if (!token.claims.grant_id || token.claims.act?.kind === 'key') return undefined;
  await endSignIn(database.acrossTenants, token.claims.grant_id);
  return '';
}
