import type { Feature } from '../../platform/index.ts';
import { AuditEventFieldsResolver } from './audit-event-fields.resolver.ts';
import { AuditEvent } from './audit-event.entity.ts';
import { AuditResolver } from './audit.resolver.ts';
import { LiveEventsResolver } from './live-events.resolver.ts';
import * as permissions from './permissions.ts';
import { auditData } from './personal-data.ts';
import { auditSettings, retention } from './retention.ts';

export const audit: Feature = {
  entities: [AuditEvent],
  resolvers: [AuditResolver, AuditEventFieldsResolver, LiveEventsResolver],
  permissions: Object.values(permissions),
  personalData: [auditData],
  settings: [auditSettings],
  sweeps: retention,
};

export { AuditEvent } from './audit-event.entity.ts';
export { mayKnowActor } from './audit.service.ts';
export { readAudit } from './permissions.ts';
