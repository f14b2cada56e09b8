import { undoable, type Feature } from '../../platform/index.ts';
import { addFounder } from './add-founder.ts';
import { AddressChangeResolver } from './address-change.ts';
import { announceRenames } from './announce-renames.ts';
import { DefaultOrganizationResolver } from './default-organization.resolver.ts';
import * as events from './events.ts';
import { leaveAllOrganizations } from './leave-all.ts';
import { MemberFieldsResolver } from './member-fields.resolver.ts';
import { Member } from './member.entity.ts';
import { MemberResolver } from './member.resolver.ts';
import { neverOwnerless } from './never-ownerless.rule.ts';
import * as permissions from './permissions.ts';
import { membershipData } from './personal-data.ts';
import { SwitcherResolver } from './switcher.resolver.ts';
import * as tools from './tools.ts';

export const members: Feature = {
  entities: [Member],
  resolvers: [
    MemberResolver,
    MemberFieldsResolver,
    SwitcherResolver,
    DefaultOrganizationResolver,
    AddressChangeResolver,
  ],
  permissions: Object.values(permissions),
  events: Object.values(events),
  tools: Object.values(tools),
  eventListeners: [addFounder, announceRenames],
  beforeAccountDeletion: [undoable(leaveAllOrganizations)],
  accessRules: [neverOwnerless],
  personalData: [membershipData],
};

export { memberAdded, memberLeft, memberRemoved, memberRolesChanged } from './events.ts';
export { addMembers } from './joining.service.ts';
export { leave as leaveOrganizations } from './leave-all.ts';
export { Member, memberRoles } from './member.entity.ts';
export { findMember, heldRoleIds } from './member.queries.ts';
export { MemberConnection } from './member.resolver.ts';
export { changeRoles, deleteMember } from './member.service.ts';
export { manageMembers, readMembers } from './permissions.ts';
export { texts as memberTexts } from './texts.ts';
