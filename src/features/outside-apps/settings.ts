import { z } from 'zod';
import { defineSettings, setting } from '../../platform/index.ts';

export const appSettings = defineSettings(
  {
    // Undefined stands for "only in development on this computer".
    OUTSIDE_APPS: z.union([z.undefined(), setting.toggle('off')]).optional(),
    OUTSIDE_APPS_ALLOW_LOOPBACK: setting.toggle('off'),
  },
  { forDevelopment: ['OUTSIDE_APPS_ALLOW_LOOPBACK'] },
);
