import type { Feature } from '../../platform/index.ts';
import { ApiResourceResolver } from './api-resource.resolver.ts';
import * as events from './events.ts';
import * as permissions from './permissions.ts';
import { customRoleQuota } from './quotas.ts';
import { RoleFieldsResolver } from './role-fields.resolver.ts';
import { Role } from './role.entity.ts';
import { RoleResolver } from './role.resolver.ts';
import * as tools from './tools.ts';

export const roles: Feature = {
  entities: [Role],
  resolvers: [RoleResolver, RoleFieldsResolver, ApiResourceResolver],
  permissions: Object.values(permissions),
  events: Object.values(events),
  tools: Object.values(tools),
  quotas: [customRoleQuota],
};

export {
  assertMayDelegate,
  assertMayDelegateRoles,
  everyPermission,
  existingRoleIds,
  neededToMakeOwners,
  replaceRolesToGive,
  rolesToGive,
} from './delegation.ts';
export { manageRoles } from './permissions.ts';
export { roleChanges, RoleHolders } from './role-holders.ts';
export { RoleIdsInput } from './role-ids.input.ts';
export {
  isEmpty as hasNoPermissions,
  missingFrom,
  permissionsOfRoles,
  type PermissionSet,
} from './role-permissions.ts';
export { Role } from './role.entity.ts';
export { loadRoles, readHolders } from './role.queries.ts';
export { listPermissions, ownerRole } from './template.service.ts';
