import type { Feature } from '../../platform/index.ts';
import { DeletedOrganization } from './deleted.entity.ts';
import { DeletedOrganizationResolver } from './deleted.resolver.ts';
import * as events from './events.ts';
import {
  deletedOrganizationQuota,
  organizationQuota,
  unverifiedOrganizationQuota,
} from './founders.ts';
import { Organization } from './organization.entity.ts';
import { OrganizationResolver } from './organization.resolver.ts';
import * as permissions from './permissions.ts';
import { purgeJob } from './purge.job.ts';
import { endGraceJob } from './purge.service.ts';
import { issuedSinceRestore } from './restore.service.ts';
import { organizationSettings } from './settings.ts';
import * as tools from './tools.ts';

export const organizations: Feature = {
  entities: [Organization, DeletedOrganization],
  resolvers: [OrganizationResolver, DeletedOrganizationResolver],
  permissions: Object.values(permissions),
  events: Object.values(events),
  tools: Object.values(tools),
  quotas: [organizationQuota, unverifiedOrganizationQuota, deletedOrganizationQuota],
  settings: [organizationSettings],
  jobs: [purgeJob, endGraceJob],
  accessConditions: [issuedSinceRestore],
};

export {
  organizationCreated,
  organizationDeleted,
  organizationPurged,
  organizationUpdated,
} from './events.ts';
export { IS_OF_OPEN_ORGANIZATION, Organization } from './organization.entity.ts';
export { currentOrganization, getOrganization } from './organization.service.ts';
export {
  deleteOrganization,
  manageBilling,
  manageSecurity,
  updateOrganization,
} from './permissions.ts';
export { texts as organizationTexts } from './texts.ts';
