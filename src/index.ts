// What the package exports, for other services. It loads nothing of the server.

export { InvalidTokenError } from './platform/auth/verify-jwt.ts';
export {
  InsufficientScopeError,
  verifyOrganizationToken,
  type OrganizationToken,
  type VerifyOptions,
} from './platform/auth/verify-organization-token.ts';
