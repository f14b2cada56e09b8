import { definePermission } from '../../platform/index.ts';

export const updateOrganization = definePermission({
  name: 'update:organization',
  description: 'Change the name, slug, description, logo and metadata',
  roles: ['admin'],
  isNotForGuests: true,
});

export const deleteOrganization = definePermission({
  name: 'delete:organization',
  description: 'Delete the organization and all its data',
  roles: [],
  isNotForGuests: true,
});

export const manageBilling = definePermission({
  name: 'manage:billing',
  description: 'See and change billing details',
  roles: ['billing'],
  isNotForGuests: true,
});

export const manageSecurity = definePermission({
  name: 'manage:security',
  description: 'Decide how members must sign in, and whether they may use keys and apps',
  roles: [],
  isAddedLater: true,
  isNotForGuests: true,
});
