import { defineEvent } from '../../platform/index.ts';
import { manageSecurity } from '../organizations/index.ts';

export const domainAdded = defineEvent('domain.added', manageSecurity);
export const domainVerified = defineEvent('domain.verified', manageSecurity);
export const domainUpdated = defineEvent('domain.updated', manageSecurity);
export const domainRemoved = defineEvent('domain.removed', manageSecurity);
