import { decodeProtectedHeader, type JWTVerifyGetKey } from 'jose';
import { LRUCache } from 'lru-cache';
import type { Platform } from '../context.ts';
import { AppError, unauthenticated } from '../errors.ts';
import { actorForResource, actorFrom, type Actor } from './actor.ts';
import { actorOfSecret, noteUse } from './delegate.ts';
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
  /** The URL of a protected resource, which takes keys and its own tokens alone. */
  resource?: string;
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

export function createAuthenticator(platform: Platform, keys: PublicKeys): Authenticate {
  const { config } = platform;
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

  async function identify({ authorization, organizationId, resource }: Credentials) {
    const token = bearerToken(authorization);
    const ofSecret = !token.includes('.') && (await actorOfSecret(platform, token));
    if (ofSecret) return ofSecret;
    const claims = await verify(token);
    if (resource) return actorForResource(claims, resource);
    const header = typeof organizationId === 'string' ? organizationId : undefined;
    return actorFrom(claims, config.graphqlUrl, header);
  }

  return async (credentials) => {
    if (credentials.authorization === undefined || credentials.authorization === '')
      return undefined;
    try {
      const actor = await identify(credentials);
      if (actor.delegate) await noteUse(platform, actor.delegate);
      return actor;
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
