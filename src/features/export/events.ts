import { defineEvent } from '../../platform/index.ts';
import { readAudit } from '../audit/index.ts';

/** Recorded when an export begins, whether or not it arrives whole. */
export const organizationExported = defineEvent('organization.exported', readAudit);
