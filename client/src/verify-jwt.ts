import { decodeJwt, decodeProtectedHeader, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import {
  ACCESS_TOKEN_TYPE,
  CLOCK_LEEWAY_SECONDS,
  findBadClaim,
  ORGANIZATION_AUDIENCE_PREFIX,
  SIGNING_ALGORITHMS,
  type AccessTokenClaims,
} from './claims.ts';

const WHAT_TO_FETCH =
  'Ask the token endpoint for an organization token (organization_id) or an account token (resource).';

/** The token is at fault, and the message says how. Any other error is the verifier's trouble. */
export class InvalidTokenError extends Error {
  override name = 'InvalidTokenError';
}

export class ExpiredTokenError extends InvalidTokenError {
  constructor() {
    super('The token has expired.');
  }
}

/** The rules that need nothing but the issuer's public keys. Callers check the audience. */
export async function verifyJwt(
  token: string,
  issuer: string,
  keys: JWTVerifyGetKey,
): Promise<AccessTokenClaims> {
  assertIsAccessToken(token);
  const { payload, protectedHeader } = await jwtVerify(token, keys, {
    issuer,
    algorithms: SIGNING_ALGORITHMS,
    clockTolerance: CLOCK_LEEWAY_SECONDS,
  }).catch((error: unknown) => explainFailure(error, token));

  // The claims that features have added are kept, unchecked.
  const found = { ...payload, narrowed_from: protectedHeader.narrowed_from };
  const bad = findBadClaim(found);
  if (bad) throw new InvalidTokenError(`The token's "${bad}" claim is missing or malformed.`);
  const claims = found as AccessTokenClaims;
  if (claims.iat > Date.now() / 1000 + CLOCK_LEEWAY_SECONDS) {
    throw new InvalidTokenError(`The token's "iat" claim lies in the future.`);
  }
  if (claims.aud.startsWith(ORGANIZATION_AUDIENCE_PREFIX) && !isOrganizationToken(claims)) {
    throw new InvalidTokenError(`The token's "aud" and "organization_id" claims disagree.`);
  }
  return claims;
}

export function isOrganizationToken({
  aud,
  organization_id,
}: Pick<AccessTokenClaims, 'aud' | 'organization_id'>): boolean {
  return organization_id !== undefined && aud === ORGANIZATION_AUDIENCE_PREFIX + organization_id;
}

function assertIsAccessToken(token: string): void {
  let type: unknown;
  try {
    type = decodeProtectedHeader(token).typ;
  } catch {
    throw new InvalidTokenError(
      `The token is not a JWT. The access token from sign-in is for userinfo only. ${WHAT_TO_FETCH}`,
    );
  }
  if (type !== ACCESS_TOKEN_TYPE) {
    throw new InvalidTokenError(
      `The token's "typ" is not ${ACCESS_TOKEN_TYPE}, so it may be an ID token. ${WHAT_TO_FETCH}`,
    );
  }
}

function explainFailure(error: unknown, token: string): never {
  // A replaced key is withdrawn once its tokens have expired, so jose never gets to their `exp`.
  const hasOutlivedKey = error instanceof errors.JWKSNoMatchingKey && claimsToHaveExpired(token);
  if (error instanceof errors.JWTExpired || hasOutlivedKey) throw new ExpiredTokenError();
  const isTokensFault = [
    errors.JWTClaimValidationFailed,
    errors.JWTInvalid,
    errors.JWSInvalid,
    errors.JWSSignatureVerificationFailed,
    errors.JOSEAlgNotAllowed,
    errors.JOSENotSupported,
    errors.JWKSNoMatchingKey,
    errors.JWKSMultipleMatchingKeys,
  ].some((kind) => error instanceof kind);
  if (!isTokensFault) throw error;
  throw new InvalidTokenError(`The token is not valid: ${(error as Error).message}.`);
}

/** Unverified, so good only for choosing the words of a refusal. */
function claimsToHaveExpired(token: string): boolean {
  try {
    return Number(decodeJwt(token).exp) < Date.now() / 1000;
  } catch {
    return false;
  }
}
