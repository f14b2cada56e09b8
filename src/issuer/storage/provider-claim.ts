import type { ProviderClaim } from '../../platform/pages/sign-in-hooks.ts';

// oidc-provider's session has one free value beside the user, `acr`. No token shows it.

export const toAcr = ({ identityId, confinedTo }: ProviderClaim) =>
  identityId && [identityId, confinedTo].join(' ');

export function providerClaimOf({ acr = '' }: { acr?: string }): ProviderClaim {
  const [identityId, confinedTo] = acr.split(' ').filter(Boolean);
  return { identityId, confinedTo };
}

/** Of a row of `issuer_records`: a confined session ends with the identity that it rests on. */
export const HAS_LOST_IDENTITY = `
  CASE WHEN kind = 'Session' AND split_part(payload ->> 'acr', ' ', 2) <> '' THEN NOT EXISTS (
    SELECT FROM organization_identities WHERE id = split_part(payload ->> 'acr', ' ', 1)::uuid
  ) ELSE false END`;
