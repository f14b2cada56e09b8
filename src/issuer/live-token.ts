import { identityFrom } from '../platform/auth/actor.ts';
import { ORGANIZATIONS_RESOURCE, Scope } from '../platform/auth/token-names.ts';
import {
  InvalidTokenError,
  isOrganizationToken,
  verifyJwt,
  type AccessTokenClaims,
} from '../platform/auth/verify-jwt.ts';
import type { Issuing } from './grants/access-token.ts';
import { grantedFor } from './grants/organization-token.ts';

/** One of our access tokens that is presented back to us, and how much of it still holds. */
export interface LiveToken {
  claims: AccessTokenClaims;
  /** False once the actor is no longer in the token's organization. */
  hasAccess: boolean;
  /** Those of its scopes that are still granted. */
  scopes: string[];
  isReadOnly?: boolean;
}

/** Resolves to nothing for a token that is not ours, has expired, or whose sign-in or secret has ended. */
export async function readLiveToken(
  issuing: Issuing,
  token: string,
): Promise<LiveToken | undefined> {
  const { config, database, keyring, liveCheck } = issuing;
  const claims = await verifyJwt(token, config.issuerUrl, keyring.verificationKey).catch(
    (error: unknown) => {
      if (!(error instanceof InvalidTokenError)) throw error;
    },
  );
  if (!claims) return undefined;

  const identity = identityFrom(claims);
  const organizationId = claims.organization_id;
  const liveAccess = await liveCheck.read(database.acrossTenants, { ...identity, organizationId });
  if (!liveAccess.isActive || liveAccess.hasOutlivedSecret) return undefined;
  if (organizationId === undefined) {
    const scopes = identity.scopes.filter(
      (name) => name !== Scope.operator || liveAccess.isOperator,
    );
    return { claims, hasAccess: true, scopes };
  }
  const granted = grantedFor(
    liveAccess,
    isOrganizationToken(claims) ? ORGANIZATIONS_RESOURCE : claims.aud,
  );
  const scopes = identity.scopes.filter((name) => granted.includes(name));
  return {
    claims,
    hasAccess: liveAccess.isInOrganization,
    scopes,
    isReadOnly: liveAccess.isReadOnly,
  };
}
