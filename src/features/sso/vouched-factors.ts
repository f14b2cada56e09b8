import { endSignInsConfinedTo, type OrganizationContext } from '../../platform/index.ts';

/** The `amr` of a sign-on whose only second factor is the provider's. */
export const VOUCHED_MFA = ['fed', 'mfa'];

export const endSignInsWithVouchedMfa = ({ acrossTenants, organizationId }: OrganizationContext) =>
  endSignInsConfinedTo(acrossTenants, organizationId, VOUCHED_MFA);
