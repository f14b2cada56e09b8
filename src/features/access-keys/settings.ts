import { z } from 'zod';
import { defineSettings } from '../../platform/index.ts';

export const PREFIX = '[a-z][a-z0-9]{1,15}';

export const keySettings = defineSettings({
  API_KEY_PREFIX: z
    .string()
    .regex(
      new RegExp(`^${PREFIX}$`),
      'must be 2 to 16 small letters or digits, and begin with a letter',
    )
    .default('tnt'),
});
