import { definePermission } from '../../platform/index.ts';

export const manageRoles = definePermission({
  name: 'manage:roles',
  description: 'Create, change and delete custom roles',
  roles: ['admin'],
  isNotForGuests: true,
});
