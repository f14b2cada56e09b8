import { errors } from 'oidc-provider';

function refusal(status: number, error: string, description: string): errors.OIDCProviderError {
  return Object.assign(new errors.OIDCProviderError(status, error), {
    error_description: description,
  });
}

const NO_ORGANIZATION = 'there is no such organization, or you are not in it';

/** One answer for unknown, malformed and foreign ids, so that none tells which tenants exist. */
export const notInOrganization = () => refusal(403, 'access_denied', NO_ORGANIZATION);

export const noOrganizationScope = () =>
  refusal(403, 'insufficient_scope', 'the sign-in did not ask for an organization scope');

export const scopeNotGranted = (scopes: string[]) =>
  new errors.InvalidScope('the scope goes beyond what was granted', scopes.join(' '));

export const resourceNotGranted = () =>
  new errors.InvalidTarget('the resource is unknown, or was not named at sign-in');

export const needsOrganization = () =>
  new errors.InvalidTarget('a token for this resource needs organization_id');
