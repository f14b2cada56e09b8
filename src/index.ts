// What the package exports, for other services. It loads nothing of the server.

export {
  InsufficientScopeError,
  InvalidTokenError,
  verifyOrganizationToken,
  type OrganizationToken,
  type VerifyOptions,
} from '../client/src/verify.ts';
