import { definePermission } from '../../platform/index.ts';

export const manageWebhooks = definePermission({
  name: 'manage:webhooks',
  description: 'Manage webhooks',
  roles: ['admin'],
  isNotForGuests: true,
});
