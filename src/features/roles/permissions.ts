import { definePermission } from '../../platform/auth/permissions.ts';

export const manageRoles = definePermission({
  name: 'manage:roles',
  description: 'Create, change and delete custom roles',
  roles: ['admin'],
});
