import { optionalMigrations, type Feature } from '../../platform/index.ts';
import { AuditDelegateResolver } from './audit.resolver.ts';
import { delegateData, endAtRestore } from './delegate.service.ts';
import { conditions } from './switches.ts';

/** What API keys and outside apps share. */
export const delegates: Feature = {
  migrations: optionalMigrations.delegates,
  resolvers: [AuditDelegateResolver],
  accessConditions: conditions,
  afterOrganizationRestore: [endAtRestore],
  personalData: [delegateData],
};

export { endDelegate, listDelegates, type StoredDelegate } from './delegate.service.ts';
export { insertDelegate, proofOfSignIn } from './new-delegate.ts';
export { isAllowed, setAllowed } from './switches.ts';
