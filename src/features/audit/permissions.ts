import { definePermission } from '../../platform/auth/permissions.ts';

export const readAudit = definePermission({
  name: 'read:audit',
  description: 'Read the audit log',
  roles: ['admin'],
});
