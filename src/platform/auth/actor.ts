import { isUuid } from '../input.ts';
import { delegateOf, type Delegate } from './delegate.ts';
import { splitScope } from './permissions.ts';
import type { Subject } from './live-check.ts';
import { InvalidTokenError, isOrganizationToken, type AccessTokenClaims } from './verify-jwt.ts';

/** Who calls, as far as a verified token says. What still holds is the live check's to say. */
export interface Actor {
  type: 'user' | 'machine';
  /** A user's id, or a machine's client id. */
  id: string;
  /** The app that fetched the token. */
  clientId?: string;
  token: 'organization' | 'account' | 'many-organizations';
  scopes: readonly string[];
  /** Set if the app asked for less than the roles held. See stale-token.ts. */
  narrowedFrom?: string;
  expiresAt: Date;
  /** Not for an account token, which itself gives access to no organization. */
  tokenIssuedAt?: number;
  signInId?: string;
  supportAccessId?: string;
  /** Set if an API key or an outside app acts for them. */
  delegate?: Delegate;
  credential?: Subject['credential'];
  /** The organization that the request is about: the token's, or the one that a header picks. */
  organizationId?: string;
  /** What a many-organizations token reaches. */
  reach?: 'global' | readonly string[];
}

export function actorFrom(
  claims: AccessTokenClaims,
  graphqlUrl: string,
  organizationHeader?: string,
): Actor {
  const identity = identityFrom(claims);
  if (isOrganizationToken(claims)) {
    return { ...identity, token: 'organization', organizationId: claims.organization_id };
  }
  if (claims.aud !== graphqlUrl || claims.organization_id !== undefined) {
    throw new InvalidTokenError(`The token's "aud" claim names another API than this one.`);
  }
  if (identity.type === 'user') return { ...identity, token: 'account' };

  const reach = claims.global ? 'global' : (claims.org_uids ?? []);
  const picked = organizationHeader?.toLowerCase() ?? '';
  const isReached = reach === 'global' ? isUuid(picked) : reach.includes(picked);
  return {
    ...identity,
    token: 'many-organizations',
    reach,
    organizationId: isReached ? picked : undefined,
  };
}

/** For a route that is a protected resource of its own. */
export function actorForResource(claims: AccessTokenClaims, url: string): Actor {
  if (claims.aud !== url || claims.organization_id === undefined) {
    throw new InvalidTokenError(`The token's "aud" claim must be ${url}.`);
  }
  return { ...identityFrom(claims), token: 'organization', organizationId: claims.organization_id };
}

export function identityFrom(claims: AccessTokenClaims): Omit<Actor, 'token'> {
  const { act } = claims;
  const isUser = claims.grant_id !== undefined;
  if (isUser ? !isUuid(claims.sub) : claims.sub !== claims.client_id) {
    throw new InvalidTokenError(`The token's "sub" and "grant_id" claims disagree.`);
  }
  return {
    type: isUser ? 'user' : 'machine',
    id: claims.sub,
    clientId: claims.client_id,
    scopes: splitScope(claims.scope),
    narrowedFrom: claims.narrowed_from,
    expiresAt: new Date(claims.exp * 1000),
    tokenIssuedAt: isUser && claims.organization_id === undefined ? undefined : claims.iat,
    signInId: claims.grant_id,
    supportAccessId: claims.support_access_id,
    delegate: act && delegateOf(act),
    credential:
      isUser || act ? undefined : { secretId: claims.client_secret_id, issuedAt: claims.iat },
  };
}

/** Whose shares of the server a request uses: neither more organizations nor more clients add to them. */
export const sharesOf = (actor: Actor | undefined): string[] =>
  actor ? [actor.id, actor.organizationId ?? actor.id] : ['anonymous'];
