// The server and the client package share one verifier.

export type { AccessTokenClaims } from '../../../client/src/claims.ts';
export {
  ExpiredTokenError,
  InvalidTokenError,
  isOrganizationToken,
  verifyJwt,
} from '../../../client/src/verify-jwt.ts';
