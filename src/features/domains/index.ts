import { optionalMigrations, type Feature } from '../../platform/index.ts';
import { oneMemberEach } from './admission.ts';
import { autoJoin, autoJoinJob } from './auto-join.ts';
import { adviseToVerify, releaseDomains } from './deletion.ts';
import { Domain } from './domain.entity.ts';
import { DomainResolver } from './domain.resolver.ts';
import { domainQuota } from './domain.service.ts';
import * as events from './events.ts';
import { signedInSinceDeletion } from './people.ts';
import { domainSettings } from './settings.ts';
import { followAccount, forgetAddresses, trackMemberships } from './tracking.ts';

export const domains: Feature = {
  migrations: optionalMigrations.domains,
  libraries: ['email-providers', 'tldts'],
  entities: [Domain],
  resolvers: [DomainResolver],
  events: Object.values(events),
  quotas: [domainQuota],
  settings: [domainSettings],
  accessConditions: [signedInSinceDeletion],
  admissionRules: [oneMemberEach],
  eventListeners: [trackMemberships, releaseDomains],
  jobs: [autoJoinJob],
  afterSignIn: [autoJoin],
  afterAddressChange: [followAccount],
  beforeAccountDeletion: [forgetAddresses],
  afterOrganizationRestore: [adviseToVerify],
  sweeps: [
    {
      table: 'tenantry_people',
      where: `user_id IS NULL AND NOT EXISTS (
        SELECT FROM tenantry_person_addresses a
        WHERE (a.organization_id, person_id) = (tenantry_people.organization_id, tenantry_people.id)
      )`,
    },
  ],
};

export { domainRemoved, domainVerified } from './events.ts';

// For a feature that brings people into an organization by their addresses, as SSO and SCIM do
export {
  addAddresses,
  domainOf,
  hashOf as addressHashSql,
  inVerifiedDomains,
  isOfActiveEntry,
  lookUp as lookUpAddresses,
  mergeInvitations,
  setAddresses,
  textsOf as addressTexts,
  userIdAt,
  type Address,
} from './addresses.ts';
export { admit, mayJoin, mayJoinSql } from './admission.ts';
export { isBusy, patientJoin as joinAtSignIn } from './patient-join.ts';
export {
  findPeople,
  hasAccount,
  isMemberSql,
  isShutOut,
  personOf,
  updatePerson,
  type Person,
  type PersonWithAccount,
} from './people.ts';
export {
  giveUpAddress,
  hasCredential,
  moveAccount,
  provisionPerson,
} from './provisioned-accounts.ts';
export { revokeInvitations } from './tracking.ts';
