import { randomUUID } from 'node:crypto';
import { SignJWT } from 'jose';
import type { TokenEndpointGrantContext } from 'oidc-provider';
import { ACCESS_TOKEN_TYPE } from '../../platform/auth/token-names.ts';
import type { AccessTokenClaims } from '../../platform/auth/verify-jwt.ts';
import type { Platform } from '../../platform/context.ts';
import type { Keyring } from '../keys/keyring.ts';

/** What the grants work with. */
export interface Issuing extends Platform {
  keyring: Keyring;
}

export type GrantContext<Params extends object = object> = TokenEndpointGrantContext<
  { organization_id?: string; resource?: string; scope?: string } & Params
>;

/** The claims that a grant decides. An `exp` here can only shorten the token's life. */
export type TokenContent = Omit<AccessTokenClaims, 'jti' | 'iss' | 'iat' | 'exp' | 'client_id'> & {
  exp?: number;
};

/** Signs an access token (RFC 9068), and returns the token endpoint's answer. */
export async function issueAccessToken(
  { config, keyring }: Issuing,
  ctx: GrantContext,
  content: TokenContent,
) {
  const iat = Math.floor(Date.now() / 1000);
  const exp = Math.min(iat + config.ACCESS_TOKEN_TTL, content.exp ?? Infinity);
  const { id: kid, algorithm: alg, privateKey } = keyring.signingKey;
  const claims: AccessTokenClaims = {
    ...content,
    jti: randomUUID(),
    iss: config.issuerUrl,
    client_id: ctx.oidc.client.clientId,
    iat,
    exp,
  };
  return {
    access_token: await new SignJWT(claims)
      .setProtectedHeader({ alg, kid, typ: ACCESS_TOKEN_TYPE })
      .sign(privateKey),
    token_type: 'Bearer',
    expires_in: exp - iat,
    scope: content.scope,
  };
}
