// The list of features: one line each.

// The core
export * from './core.ts';

// Optional, for moving in and for running it
export { csvImport } from './csv-import/index.ts';
export { tracing } from './tracing/index.ts';
export { vendorImport } from './vendor-import/index.ts';

// Optional, and your own
export { accessKeys } from './access-keys/index.ts';
export { dataExport } from './export/index.ts';
export { delegates } from './delegates/index.ts';
export { directoryTeams } from './directory-teams/index.ts';
export { domains } from './domains/index.ts';
export { mailedCodes } from './mailed-codes/index.ts';
export { mcp } from './mcp/index.ts';
export { memberTeams } from './member-teams/index.ts';
export { mfa } from './mfa/index.ts';
export { outsideApps } from './outside-apps/index.ts';
export { plans } from './plans/index.ts';
export { projects } from './projects/index.ts';
export { scim } from './scim/index.ts';
export { sharing } from './sharing/index.ts';
export { social } from './social/index.ts';
export { sso } from './sso/index.ts';
export { stripe } from './stripe/index.ts';
export { support } from './support/index.ts';
export { webhooks } from './webhooks/index.ts';
