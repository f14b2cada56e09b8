import { definePermission } from '../../platform/index.ts';

export const manageClients = definePermission({
  name: 'manage:clients',
  description: 'Manage machine clients',
  roles: ['admin'],
  isNotForGuests: true,
});
