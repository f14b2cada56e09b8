import { definePermission } from '../../platform/index.ts';

export { manageRestricted } from '../../platform/index.ts';

export const readMembers = definePermission({
  name: 'read:members',
  description: 'See the members and their roles',
  roles: ['admin', 'member'],
});

export const manageMembers = definePermission({
  name: 'manage:members',
  description: 'Change the roles of members, and remove them',
  roles: ['admin'],
  isNotForGuests: true,
});
