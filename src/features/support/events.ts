import { defineEvent } from '../../platform/index.ts';
import { readAudit } from '../audit/index.ts';

export const supportAccessGranted = defineEvent('support_access.granted', readAudit);
export const supportAccessRevoked = defineEvent('support_access.revoked', readAudit);
