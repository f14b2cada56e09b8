import type { Feature } from '../../platform/index.ts';
import { ApiResourceResolver } from './api-resource.resolver.ts';
import * as events from './events.ts';
import * as permissions from './permissions.ts';
import { customRoleQuota } from './quotas.ts';
import { RoleFieldsResolver } from './role-fields.resolver.ts';
import { Role } from './role.entity.ts';
import { RoleResolver } from './role.resolver.ts';

export const roles: Feature = {
  entities: [Role],
  resolvers: [RoleResolver, RoleFieldsResolver, ApiResourceResolver],
  permissions: Object.values(permissions),
  events: Object.values(events),
  quotas: [customRoleQuota],
};
