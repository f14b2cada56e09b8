import type { Feature } from '../../platform/index.ts';
import { Client } from './client.entity.ts';
import * as events from './events.ts';
import { MachineClientFieldsResolver } from './machine-client-fields.resolver.ts';
import { MachineClientResolver } from './machine-client.resolver.ts';
import * as permissions from './permissions.ts';
import { machineClientQuota } from './quotas.ts';

export const clients: Feature = {
  entities: [Client],
  resolvers: [MachineClientResolver, MachineClientFieldsResolver],
  permissions: Object.values(permissions),
  events: Object.values(events),
  quotas: [machineClientQuota],
  sweeps: [{ table: 'client_secrets', where: 'expires_at < now()' }],
};

export { createOriginCheck, hasOrigin } from './browser-origins.ts';
export { misfits, redirectUris } from './client-rules.ts';
export { getLink as getMachineClient } from './machine-client.queries.ts';
export { MachineClient } from './machine-client.types.ts';
export { manageClients } from './permissions.ts';
