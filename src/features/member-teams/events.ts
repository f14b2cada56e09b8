import { defineEvent } from '../../platform/index.ts';
import { readMembers } from '../members/index.ts';

export const teamCreated = defineEvent('team.created', readMembers);
export const teamUpdated = defineEvent('team.updated', readMembers);
export const teamDeleted = defineEvent('team.deleted', readMembers);
export const teamMemberAdded = defineEvent('team.member_added', readMembers, {
  isAboutOwnAccess: true,
});
export const teamMemberRemoved = defineEvent('team.member_removed', readMembers, {
  isAboutOwnAccess: true,
});
