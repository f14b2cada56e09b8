import { defineSettings, setting } from '../../platform/index.ts';

export const mailedCodeSettings = defineSettings({ MAILED_CODES: setting.toggle('off') });
