import type { JWTVerifyGetKey } from 'jose';
import type { Config } from '../../config.ts';
import { unauthenticated } from '../errors.ts';
import { actorFrom, type Actor } from './actor.ts';
import { InvalidTokenError, verifyJwt } from './verify-jwt.ts';

export interface Credentials {
  authorization?: unknown;
  organizationId?: unknown;
}

/** Resolves to nothing when no token was sent, and throws UNAUTHENTICATED for a bad one. */
export type Authenticate = (credentials: Credentials) => Promise<Actor | undefined>;

export function createAuthenticator(config: Config, keys: JWTVerifyGetKey): Authenticate {
  return async ({ authorization, organizationId }) => {
    if (authorization === undefined || authorization === '') return undefined;
    try {
      const claims = await verifyJwt(bearerToken(authorization), config.issuerUrl, keys);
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
