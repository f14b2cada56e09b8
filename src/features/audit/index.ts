import type { Feature } from '../../platform/index.ts';
import { AuditEventFieldsResolver } from './audit-event-fields.resolver.ts';
import { AuditEvent } from './audit-event.entity.ts';
import { AuditResolver } from './audit.resolver.ts';
import { csvRoute } from './csv.route.ts';
import { LiveEventsResolver } from './live-events.resolver.ts';
import * as permissions from './permissions.ts';
import { auditData } from './personal-data.ts';
import { auditSettings, retention } from './retention.ts';

export const audit: Feature = {
  entities: [AuditEvent],
  resolvers: [AuditResolver, AuditEventFieldsResolver, LiveEventsResolver],
  routes: [csvRoute],
  // The export cannot apply the guards of the fields that these names were copied from.
  secretColumns: [{ table: 'audit_events', column: 'tenantry_names' }],
  permissions: Object.values(permissions),
  personalData: [auditData],
  settings: [auditSettings],
  sweeps: retention,
};

export { AuditEvent } from './audit-event.entity.ts';
export { readAudit } from './permissions.ts';
export { auditTexts } from './texts.ts';
export { mayKnowActor } from './visibility.ts';
