import { defineSettings, setting } from '../../platform/index.ts';

export const organizationSettings = defineSettings({
  ORGANIZATION_GRACE_DAYS: setting.wholeNumber(0, 3_650).default(30),
});
