import type { Quota } from '../../platform/index.ts';

/** `Organization.roles` has no pages, so it needs an end. */
export const customRoleQuota: Quota = {
  name: 'custom_roles',
  holder: 'organization',
  of: 'roles of its own',
  limit: 200,
  rowsSql: 'roles WHERE organization_id = $1',
};
