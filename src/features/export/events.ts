import { defineEvent } from '../../platform/index.ts';
import { readAudit } from '../audit/permissions.ts';

/** Recorded when an export begins, whether or not it arrives whole. */
export const organizationExported = defineEvent('organization.exported', readAudit);
