// The names that the issuer writes into tokens and verifiers read. They follow Logto's.

export const ORGANIZATION_AUDIENCE_PREFIX = 'urn:logto:organization:';
export const ORGANIZATIONS_RESOURCE = 'urn:logto:resource:organizations';

export const ACCESS_TOKEN_TYPE = 'at+jwt';
export type SigningAlgorithm = 'ES256' | 'RS256';
export const SIGNING_ALGORITHMS: SigningAlgorithm[] = ['ES256', 'RS256'];
export const CLOCK_LEEWAY_SECONDS = 5;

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
