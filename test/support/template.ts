import { features } from '../../src/app.ts';
import { catalogueOf } from '../../src/platform/feature.ts';

const ADMIN = `update:organization read:members invite:member manage:members manage:roles
  manage:clients manage:webhooks read:audit read:projects write:projects`.split(/\s+/);

/** Written out, so that moving one of these permissions to another role fails a test. */
const PINNED = {
  owner: [...ADMIN, 'manage:billing', 'delete:organization'],
  admin: ADMIN,
  member: ['read:members', 'read:projects', 'write:projects'],
  billing: ['manage:billing'],
};

/** What the role starts with, sorted: the above, and what added features declare for it. */
export function templatePermissions(role) {
  const added = catalogueOf(features)
    .permissions.filter(({ name }) => !PINNED.owner.includes(name))
    .filter(({ roles }) => role === 'owner' || roles.includes(role));
  return [...PINNED[role], ...added.map(({ name }) => name)].toSorted();
}
