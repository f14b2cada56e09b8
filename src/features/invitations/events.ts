import { defineEvent } from '../../platform/index.ts';
import { inviteMember } from './permissions.ts';

export const invitationCreated = defineEvent('invitation.created', inviteMember);
export const invitationResent = defineEvent('invitation.resent', inviteMember);
export const invitationRevoked = defineEvent('invitation.revoked', inviteMember);
export const invitationAccepted = defineEvent('invitation.accepted', inviteMember);
export const invitationDeclined = defineEvent('invitation.declined', inviteMember);
