import { defineEvent } from '../../platform/index.ts';
import { readMembers } from './permissions.ts';

export const memberAdded = defineEvent('member.added', readMembers);
export const memberRolesChanged = defineEvent('member.roles_changed', readMembers, {
  isAboutOwnAccess: true,
});
export const memberGuestChanged = defineEvent('member.guest_changed', readMembers, {
  isAboutOwnAccess: true,
});
export const memberRenamed = defineEvent('member.renamed', readMembers);
export const memberRemoved = defineEvent('member.removed', readMembers);
export const memberLeft = defineEvent('member.left', readMembers);
