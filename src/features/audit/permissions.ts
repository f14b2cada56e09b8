import { definePermission } from '../../platform/index.ts';

export const readAudit = definePermission({
  name: 'read:audit',
  description: 'Read the audit log',
  roles: ['admin'],
  isNotForGuests: true,
});
