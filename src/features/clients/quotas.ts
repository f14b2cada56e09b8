import type { Quota } from '../../platform/index.ts';

export const machineClientQuota: Quota = {
  name: 'machine_clients',
  holder: 'organization',
  of: 'machine clients of its own',
  limit: 100,
  rowsSql: 'clients WHERE owner_organization_id = $1',
};
