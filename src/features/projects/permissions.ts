import { definePermission } from '../../platform/index.ts';

export const readProjects = definePermission({
  name: 'read:projects',
  description: 'See projects',
  roles: ['admin', 'member'],
});

export const writeProjects = definePermission({
  name: 'write:projects',
  description: 'Create, change and delete projects',
  roles: ['admin', 'member'],
});
