import { defineSettings, setting, type Platform } from '../../platform/index.ts';

export const auditSettings = defineSettings({
  AUDIT_RETENTION_DAYS: setting.wholeNumber(1, 36_500).optional(),
});

export const retention = {
  table: 'audit_events',
  where(platform: Platform) {
    const days = auditSettings.of(platform).AUDIT_RETENTION_DAYS;
    return days ? `created_at < now() - interval '${days} days'` : 'false';
  },
};
