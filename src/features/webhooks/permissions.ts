import { definePermission } from '../../platform/auth/permissions.ts';

export const manageWebhooks = definePermission({
  name: 'manage:webhooks',
  description: 'Manage webhooks',
  roles: ['admin'],
});
