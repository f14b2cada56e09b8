import { definePermission } from '../../platform/index.ts';

export const manageClients = definePermission({
  name: 'manage:clients',
  description: "Manage machine clients, and everyone's API keys and connected apps",
  roles: ['admin'],
  isNotForGuests: true,
});
