// The list of features: one line each. What is not listed is not loaded, and makes no tables.

export * from 'tenantry/features/core';

// Optional. docs/app.md in the package has the others.
export { dataExport } from 'tenantry/features/export';
export { mfa } from 'tenantry/features/mfa';
export { webhooks } from 'tenantry/features/webhooks';

// Your own
