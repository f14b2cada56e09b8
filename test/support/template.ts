import { features } from '../../src/app.ts';
import { catalogueOf } from '../../src/platform/feature.ts';

const ADMIN = `update:organization read:members invite:member manage:members manage:roles
  manage:clients read:audit`.split(/\s+/);

/** Written out, so that moving one of these permissions to another role fails a test. */
const PINNED = {
  owner: [...ADMIN, 'manage:billing', 'delete:organization'],
  admin: ADMIN,
  member: ['read:members'],
  billing: ['manage:billing'],
};

/** What the role starts with, sorted: the above, and what other features declare for it. */
export function templatePermissions(role) {
  const added = catalogueOf(features)
    .permissions.filter(({ name }) => !PINNED.owner.includes(name))
    .filter(({ roles }) => role === 'owner' || roles.includes(role));
  return [...PINNED[role], ...added.map(({ name }) => name)].toSorted();
}

/** The template roles that start with the permission. */
export const rolesWith = (permission) =>
  Object.keys(PINNED).filter((role) => templatePermissions(role).includes(permission));
