// The list of features: one line each.

// The core
export { accounts } from './accounts/index.ts';
export { audit } from './audit/index.ts';
export { clients } from './clients/index.ts';
export { heldOrganizations } from './held-organizations/index.ts';
export { invitations } from './invitations/index.ts';
export { members } from './members/index.ts';
export { operator } from './operator/index.ts';
export { organizations } from './organizations/index.ts';
export { roles } from './roles/index.ts';

// Optional, and your own
export { dataExport } from './export/index.ts';
export { domains } from './domains/index.ts';
export { mfa } from './mfa/index.ts';
export { plans } from './plans/index.ts';
export { projects } from './projects/index.ts';
export { scim } from './scim/index.ts';
export { social } from './social/index.ts';
export { sso } from './sso/index.ts';
export { stripe } from './stripe/index.ts';
export { support } from './support/index.ts';
export { webhooks } from './webhooks/index.ts';
