import { definePermission } from '../../src/platform/index.ts';

export const readWidgets = definePermission({
  name: 'read:widgets',
  description: 'See widgets',
  roles: ['admin', 'member'],
});

export const writeWidgets = definePermission({
  name: 'write:widgets',
  description: 'Create, change and delete widgets',
  roles: ['admin', 'member'],
});
