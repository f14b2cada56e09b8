import { decodeProtectedHeader, type JWTVerifyGetKey } from 'jose';
import { LRUCache } from 'lru-cache';
import { AppError, unauthenticated } from '../errors.ts';
import type { Config } from '../settings/parse-config.ts';
import { actorFrom, type Actor } from './actor.ts';
import {
  ExpiredTokenError,
  InvalidTokenError,
  verifyJwt,
  type AccessTokenClaims,
} from './verify-jwt.ts';

export interface Credentials {
  authorization?: unknown;
  organizationId?: unknown;
  ip?: string;
}

/** Resolves to nothing when no token was sent, and throws UNAUTHENTICATED for a bad one. */
export type Authenticate = (credentials: Credentials) => Promise<Actor | undefined>;

/** The one refusal that a fresh token is sure to mend. */
export class TokenExpired extends AppError {}

/** All that the API knows of the issuer. */
export interface PublicKeys {
  verificationKey: JWTVerifyGetKey;
  isPublished(kid: string | undefined): boolean;
}

export function createAuthenticator(config: Config, keys: PublicKeys): Authenticate {
  // Only the signature check is remembered. What the token may do is read on every request.
  const verified = new LRUCache<string, { claims: AccessTokenClaims; kid?: string }>({
    max: 10_000,
  });
  async function verify(token: string): Promise<AccessTokenClaims> {
    const known = verified.get(token);
    if (known && known.claims.exp * 1000 > Date.now() && keys.isPublished(known.kid))
      return known.claims;
    const claims = await verifyJwt(token, config.issuerUrl, keys.verificationKey);
    verified.set(token, { claims, kid: decodeProtectedHeader(token).kid });
    return claims;
  }

  return async ({ authorization, organizationId }) => {
    if (authorization === undefined || authorization === '') return undefined;
    try {
      const claims = await verify(bearerToken(authorization));
      const header = typeof organizationId === 'string' ? organizationId : undefined;
      return actorFrom(claims, config.graphqlUrl, header);
    } catch (error) {
      if (error instanceof ExpiredTokenError)
        throw new TokenExpired('UNAUTHENTICATED', error.message);
      throw error instanceof InvalidTokenError ? unauthenticated(error.message) : error;
    }
  };
}

/** RFC 6750 section 2.1. */
export function bearerToken(authorization: unknown): string {
  const match =
    typeof authorization === 'string' ? /^Bearer +([\w.~+/-]+=*)$/i.exec(authorization) : null;
  if (!match?.[1])
    throw new InvalidTokenError('The Authorization header must be "Bearer <token>".');
  return match[1];
}
