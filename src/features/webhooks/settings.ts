import { defineSettings, setting } from '../../platform/index.ts';

export const webhookSettings = defineSettings(
  { WEBHOOK_ALLOW_LOOPBACK: setting.toggle('off') },
  { forDevelopment: ['WEBHOOK_ALLOW_LOOPBACK'] },
);
