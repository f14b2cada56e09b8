import type { Quota } from '../../platform/index.ts';

export const webhookQuota: Quota = {
  name: 'webhooks',
  holder: 'organization',
  of: 'webhooks',
  limit: 20,
  rowsSql: 'webhooks WHERE organization_id = $1',
};
