// The features that every app lists.

export { accounts } from './accounts/index.ts';
export { audit } from './audit/index.ts';
export { clients } from './clients/index.ts';
export { heldOrganizations } from './held-organizations/index.ts';
export { invitations } from './invitations/index.ts';
export { members } from './members/index.ts';
export { operator } from './operator/index.ts';
export { organizations } from './organizations/index.ts';
export { roles } from './roles/index.ts';
