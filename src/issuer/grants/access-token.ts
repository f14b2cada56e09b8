import { randomUUID } from 'node:crypto';
import { SignJWT } from 'jose';
import type { TokenEndpointGrantContext } from 'oidc-provider';
import { delegateOf } from '../../platform/auth/delegate.ts';
import { readClaims } from '../../platform/auth/token-claims.ts';
import { ACCESS_TOKEN_TYPE } from '../../platform/auth/token-names.ts';
import type { AccessTokenClaims } from '../../platform/auth/verify-jwt.ts';
import type { Platform } from '../../platform/context.ts';
import { epochSeconds } from '../../platform/runtime/seconds.ts';
import type { Keyring } from '../keys/keyring.ts';
import { secretOf } from '../storage/clients.ts';

/** What the grants work with. */
export interface Issuing extends Platform {
  keyring: Keyring;
  /** Takes the hash of a refresh token once its successor has been sent. */
  answeredRefreshes: Pick<Set<string>, 'add'>;
}

export type GrantContext<Params extends object = object> = TokenEndpointGrantContext<
  { organization_id?: string; resource?: string; scope?: string } & Params
>;

/** The claims that a grant decides. An `exp` here can only shorten the token's life. */
export type TokenContent = Omit<AccessTokenClaims, 'jti' | 'iss' | 'iat' | 'exp' | 'client_id'> & {
  exp?: number;
};

/** Signs an access token (RFC 9068), and returns the token endpoint's answer. */
export async function issueAccessToken(issuing: Issuing, ctx: GrantContext, content: TokenContent) {
  const { config, keyring } = issuing;
  const { sub: id, grant_id: signInId, organization_id: organizationId } = content;
  const subject = { type: signInId ? 'user' : 'machine', id, signInId, organizationId } as const;
  const delegate = content.act && { delegate: delegateOf(content.act) };
  const added = await readClaims(issuing, 'access', { ...subject, ...delegate });
  const iat = epochSeconds();
  const exp = Math.min(iat + config.ACCESS_TOKEN_TTL, content.exp ?? Infinity);
  const { id: kid, algorithm: alg, privateKey } = keyring.signingKey;
  const { narrowed_from, ...claims }: AccessTokenClaims = {
    ...content,
    ...added,
    jti: randomUUID(),
    iss: config.issuerUrl,
    // A machine's token is its own, also if another client has exchanged the machine's key.
    client_id: signInId ? ctx.oidc.client.clientId : id,
    client_secret_id:
      signInId || content.act ? undefined : (content.client_secret_id ?? secretOf(ctx)?.id),
    iat,
    exp,
  };
  return {
    access_token: await new SignJWT(claims)
      .setProtectedHeader({ alg, kid, typ: ACCESS_TOKEN_TYPE, narrowed_from })
      .sign(privateKey),
    token_type: 'Bearer',
    expires_in: exp - iat,
    scope: content.scope,
  };
}
