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
import { SuspensionResolver } from './suspension.resolver.ts';
import {
  nobodyJoinsSuspended,
  organizationReinstated,
  organizationSuspended,
} from './suspension.service.ts';
import * as tools from './tools.ts';

export const organizations: Feature = {
  entities: [Organization, DeletedOrganization],
  resolvers: [OrganizationResolver, DeletedOrganizationResolver, SuspensionResolver],
  permissions: Object.values(permissions),
  events: [...Object.values(events), organizationSuspended, organizationReinstated],
  tools: Object.values(tools),
  quotas: [organizationQuota, unverifiedOrganizationQuota, deletedOrganizationQuota],
  settings: [organizationSettings],
  jobs: [purgeJob, endGraceJob],
  accessConditions: [issuedSinceRestore],
  admissionRules: [nobodyJoinsSuspended],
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
export { refuseIfSuspended } from './suspension.service.ts';
export { texts as organizationTexts } from './texts.ts';
