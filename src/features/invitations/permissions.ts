import { definePermission } from '../../platform/index.ts';

export const inviteMember = definePermission({
  name: 'invite:member',
  description: 'Invite people, and manage invitations',
  roles: ['admin'],
  isNotForGuests: true,
});
