import { createRemoteJWKSet, type JWTVerifyGetKey } from 'jose';
import { InvalidTokenError, isOrganizationToken, verifyJwt } from './verify-jwt.ts';

export { InvalidTokenError };

export interface VerifyOptions {
  /** `<PUBLIC_URL>/oidc`. The keys are fetched from there, and cached. */
  issuer: string;
  /** A registered API's indicator, to accept that API's tokens and no others. */
  resource?: string;
  /** The organization that the request is about, if something other than the token says so. */
  organizationId?: string;
  /** Permissions that the token must hold, all of them. */
  scopes?: readonly string[];
}

export interface OrganizationToken {
  organizationId: string;
  /** A user's id, or a machine's client id. */
  subject: string;
  clientId: string;
  scopes: string[];
  isSupport: boolean;
  expiresAt: Date;
}

/** The token is good, but not for this. Answer 403; for an InvalidTokenError, 401. */
export class InsufficientScopeError extends Error {
  override name = 'InsufficientScopeError';
}

const keySets = new Map<string, JWTVerifyGetKey>();

/** Verifies offline, so it cannot see access that was taken away since. Introspection can. */
export async function verifyOrganizationToken(
  token: string,
  { issuer, resource, organizationId, scopes: required = [] }: VerifyOptions,
): Promise<OrganizationToken> {
  const keys = keySets.get(issuer) ?? createRemoteJWKSet(new URL(`${issuer}/jwks`));
  keySets.set(issuer, keys);
  const claims = await verifyJwt(token, issuer, keys);

  const isForUs = resource === undefined ? isOrganizationToken(claims) : claims.aud === resource;
  if (!isForUs || claims.organization_id === undefined) {
    throw new InvalidTokenError(`The token's "aud" claim is not the one that this API expects.`);
  }
  if (organizationId !== undefined && organizationId.toLowerCase() !== claims.organization_id) {
    throw new InsufficientScopeError('The token is for another organization.');
  }
  const scopes = [...new Set(claims.scope.split(' ').filter(Boolean))];
  const missing = required.filter((scope) => !scopes.includes(scope));
  if (missing.length > 0) {
    throw new InsufficientScopeError(`Missing permission: ${missing.join(', ')}.`);
  }
  return {
    organizationId: claims.organization_id,
    subject: claims.sub,
    clientId: claims.client_id,
    scopes,
    isSupport: claims.support === true,
    expiresAt: new Date(claims.exp * 1000),
  };
}
