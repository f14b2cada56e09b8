import { errors } from 'oidc-provider';
import type { AccessCondition } from '../../platform/auth/access-hooks.ts';

/** One answer for unknown, malformed and foreign ids, so that none tells which tenants exist. */
export class NotInOrganization extends errors.OIDCProviderError {
  static readonly description = 'there is no such organization, or you are not in it';

  constructor() {
    super(403, 'access_denied');
    this.error_description = NotInOrganization.description;
  }
}

export const conditionNotMet = ({ code, message }: AccessCondition) =>
  Object.assign(new errors.OIDCProviderError(403, 'access_denied'), {
    error_description: `${code}: ${message}`,
  });

export const noOrganizationScope = () =>
  Object.assign(new errors.OIDCProviderError(403, 'insufficient_scope'), {
    error_description: 'the sign-in did not ask for an organization scope',
  });

export const scopeNotGranted = (scopes: string[]) =>
  new errors.InvalidScope('the scope goes beyond what was granted', scopes.join(' '));

export const resourceNotGranted = () =>
  new errors.InvalidTarget('the resource is unknown, or was not named at sign-in');

export const onlyViews = () =>
  new errors.InvalidTarget('viewing as a member gives only the organization token itself');

export const needsOrganization = () =>
  new errors.InvalidTarget('a token for this resource needs organization_id');
