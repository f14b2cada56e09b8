import { definePermission } from '../../platform/auth/permissions.ts';

export const manageClients = definePermission({
  name: 'manage:clients',
  description: 'Manage machine clients',
  roles: ['admin'],
});
