import type { Feature } from '../../platform/index.ts';
import * as events from './events.ts';
import { organizationQuota, unverifiedOrganizationQuota } from './founders.ts';
import { Organization } from './organization.entity.ts';
import { OrganizationResolver } from './organization.resolver.ts';
import * as permissions from './permissions.ts';
import { purgeJob } from './purge.job.ts';

export const organizations: Feature = {
  entities: [Organization],
  resolvers: [OrganizationResolver],
  permissions: Object.values(permissions),
  events: Object.values(events),
  quotas: [organizationQuota, unverifiedOrganizationQuota],
  jobs: [purgeJob],
};
