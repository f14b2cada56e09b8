import type { Feature } from '../../platform/index.ts';
import { delegates } from '../delegates/index.ts';
import * as events from './events.ts';
import { readKey } from './key-secret.ts';
import { ApiKeyFieldsResolver, ApiKeyResolver } from './key.resolver.ts';
import { keyQuota } from './key.service.ts';
import { keySettings } from './settings.ts';

/** Not called `apiKeys`, so that a fork's own feature of that name keeps its folder. */
export const accessKeys: Feature = {
  needs: { delegates },
  resolvers: [ApiKeyResolver, ApiKeyFieldsResolver],
  events: Object.values(events),
  quotas: [keyQuota],
  settings: [keySettings],
  bearerSecrets: [readKey],
  // Until then the list still shows why a script has stopped.
  sweeps: [
    {
      table: 'tenantry_delegates',
      where: `kind = 'key' AND expires_at < now() - interval '30 days'`,
    },
  ],
};
