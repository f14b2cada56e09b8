import { defineEvent, definePlatformEvent } from '../../platform/index.ts';

export const roleCreated = defineEvent('role.created');
export const roleUpdated = defineEvent('role.updated');
export const roleDeleted = defineEvent('role.deleted');

export const templateRoleCreated = definePlatformEvent('template_role.created');
export const templateRoleUpdated = definePlatformEvent('template_role.updated');
export const templateRoleDeleted = definePlatformEvent('template_role.deleted');
export const permissionCreated = definePlatformEvent('permission.created');
export const permissionUpdated = definePlatformEvent('permission.updated');
export const permissionDeleted = definePlatformEvent('permission.deleted');
export const apiResourceCreated = definePlatformEvent('api_resource.created');
export const apiResourceUpdated = definePlatformEvent('api_resource.updated');
export const apiResourceDeleted = definePlatformEvent('api_resource.deleted');
