import { defineSettings, setting, type Platform } from '../../platform/index.ts';

export const auditSettings = defineSettings({
  AUDIT_RETENTION_DAYS: setting.wholeNumber(1, 36_500).optional(),
});

const olderThanKept = (column: string, moreDays: number) => (platform: Platform) => {
  const days = auditSettings.of(platform).AUDIT_RETENTION_DAYS;
  return days ? `${column} < now() - interval '${days + moreDays} days'` : 'false';
};

export const retention = [
  { table: 'audit_events', where: olderThanKept('created_at', 0) },
  // These hide the events of deleted rows, so they go well after those.
  { table: 'tenantry_shareable_rows', where: olderThanKept('deleted_at', 30) },
  { table: 'tenantry_row_parents', where: olderThanKept('deleted_at', 30) },
];
