import { optionalMigrations, type Feature } from '../../platform/index.ts';
import { domains } from '../domains/index.ts';
import { dropUnprovedEntries, unlistBeforeDeletion } from './account-changes.ts';
import { Directory, DirectoryGroup } from './directory.entity.ts';
import * as resolvers from './directory.resolver.ts';
import { shutOutDuplicatesJob } from './duplicates.ts';
import * as events from './events.ts';
import { groupQuota } from './groups.ts';
import { catchUp, catchUpJob } from './memberships.ts';
import { adviseToSync } from './restore.ts';
import { syncRolesJob } from './role-batches.ts';
import { routes } from './routes.ts';
import { userQuota } from './user.service.ts';
import { directoryData } from './users.ts';

export const scim: Feature = {
  needs: { domains },
  migrations: optionalMigrations.scim,
  libraries: ['scim2-parse-filter'],
  entities: [Directory, DirectoryGroup],
  resolvers: Object.values(resolvers),
  events: Object.values(events),
  quotas: [userQuota, groupQuota],
  routes,
  jobs: [syncRolesJob, shutOutDuplicatesJob, catchUpJob],
  afterSignIn: [catchUp],
  afterAddressChange: [dropUnprovedEntries],
  beforeAccountDeletion: [unlistBeforeDeletion],
  afterOrganizationRestore: [adviseToSync],
  personalData: [directoryData],
};

// For a feature that follows the directory's groups
export { ceilingRefusal } from './ceiling.ts';
export { Directory, DirectoryGroup } from './directory.entity.ts';
export { groupUpdated as directoryGroupUpdated } from './events.ts';
export type { FollowsGroups } from './followers.ts';
export type { DirectoryContext } from './memberships.ts';
