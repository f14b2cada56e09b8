import type { JWTVerifyGetKey } from 'jose';
import { LRUCache } from 'lru-cache';
import type { Config } from '../../config.ts';
import { unauthenticated } from '../errors.ts';
import { actorFrom, type Actor } from './actor.ts';
import { InvalidTokenError, verifyJwt, type AccessTokenClaims } from './verify-jwt.ts';

export interface Credentials {
  authorization?: unknown;
  organizationId?: unknown;
}

/** Resolves to nothing when no token was sent, and throws UNAUTHENTICATED for a bad one. */
export type Authenticate = (credentials: Credentials) => Promise<Actor | undefined>;

export function createAuthenticator(config: Config, keys: JWTVerifyGetKey): Authenticate {
  // Only the signature check is remembered, and briefly. What the token may do is read every time.
  const verified = new LRUCache<string, AccessTokenClaims>({ max: 10_000, ttl: 60_000 });
  async function verify(token: string): Promise<AccessTokenClaims> {
    const known = verified.get(token);
    if (known && known.exp * 1000 > Date.now()) return known;
    const claims = await verifyJwt(token, config.issuerUrl, keys);
    verified.set(token, claims);
    return claims;
  }

  return async ({ authorization, organizationId }) => {
    if (authorization === undefined || authorization === '') return undefined;
    try {
      const claims = await verify(bearerToken(authorization));
      const header = typeof organizationId === 'string' ? organizationId : undefined;
      return actorFrom(claims, config.graphqlUrl, header);
    } catch (error) {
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
