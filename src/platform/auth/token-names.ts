// The names that the issuer writes into tokens and verifiers read. They follow Logto's.

export {
  ACCESS_TOKEN_TYPE,
  CLOCK_LEEWAY_SECONDS,
  ORGANIZATION_AUDIENCE_PREFIX,
  SIGNING_ALGORITHMS,
  type SigningAlgorithm,
} from '../../../client/src/claims.ts';

export const ORGANIZATIONS_RESOURCE = 'urn:logto:resource:organizations';

export const Scope = {
  organizations: 'urn:logto:scope:organizations',
  organizationRoles: 'urn:logto:scope:organization_roles',
  rfc0001: 'organization',
  allPermissions: 'all_permissions',
  operator: 'manage:platform',
} as const;

export const RESERVED_SCOPES: readonly string[] = [
  ...['openid', 'offline_access', 'profile', 'email', 'address', 'phone'],
  ...['roles', 'custom_data', 'identities'],
  ...Object.values(Scope),
];
