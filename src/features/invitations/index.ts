import type { Feature } from '../../platform/index.ts';
import { revokeForMembers } from './already-member.rule.ts';
import { AnsweringResolver } from './answering.resolver.ts';
import * as atStakeResolvers from './at-stake.resolver.ts';
import * as events from './events.ts';
import { InvitationFieldsResolver } from './invitation-fields.resolver.ts';
import { Invitation } from './invitation.entity.ts';
import { revokeAtNewAddress } from './new-address.ts';
import * as permissions from './permissions.ts';
import { invitationData, eraseFromInvitations } from './personal-data.ts';
import { revokeUnsendable } from './sender.rule.ts';
import { SendingResolver } from './sending.resolver.ts';
import * as tools from './tools.ts';

export const invitations: Feature = {
  entities: [Invitation],
  resolvers: [
    SendingResolver,
    AnsweringResolver,
    InvitationFieldsResolver,
    ...Object.values(atStakeResolvers),
  ],
  permissions: Object.values(permissions),
  events: Object.values(events),
  tools: Object.values(tools),
  accessRules: [revokeUnsendable, revokeForMembers],
  sweeps: [{ table: 'invitations', where: `expires_at < now() - interval '30 days'` }],
  personalData: [invitationData],
  afterAddressChange: [revokeAtNewAddress],
  beforeAccountDeletion: [eraseFromInvitations],
};

export { acceptPending as acceptPendingInvitation } from './answering.service.ts';
export { closeInvitations } from './close-invitation.ts';
export { invitationAccepted, invitationCreated } from './events.ts';
export { Invitation } from './invitation.entity.ts';
export { invitationRoles, IS_PENDING } from './invitation.queries.ts';
export { inviteMember } from './permissions.ts';

// For a feature that gives roles, to warn before a change
export { invitationsAtStake, loadSenders, roleIdsAfter } from './at-stake.ts';
export { AtStakeArgs } from './invitation.inputs.ts';
export { InvitationConnection } from './sending.resolver.ts';
