import { defineSettings, HOUR, MINUTE, setting } from '../../platform/index.ts';

export const exportSettings = defineSettings({
  EXPORT_TIMEOUT_SECONDS: setting.wholeNumber(1, 24 * HOUR).default(HOUR),
  EXPORT_IDLE_SECONDS: setting.wholeNumber(1, 24 * HOUR).default(MINUTE),
});
