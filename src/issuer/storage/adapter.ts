import type { AdapterFactory, AdapterPayload } from 'oidc-provider';
import type { Platform } from '../../platform/context.ts';
import { findRegisteredApp, storeRegisteredApp } from '../self-registration.ts';
import { findClientMetadata, KEY_CLIENT } from './clients.ts';
import { DeviceCodeAdapter } from './device-codes.ts';
import { InteractionAdapter } from './interactions.ts';
import { RecordAdapter } from './records.ts';
import { endSignIn, findGrantPayload } from './sign-ins.ts';

const ADAPTERS: Record<string, typeof RecordAdapter> = {
  DeviceCode: DeviceCodeAdapter,
  Interaction: InteractionAdapter,
};

/** Clients and sign-ins have tables of their own, which oidc-provider only reads and revokes. */
export function adapterFor(platform: Platform): AdapterFactory {
  const { database } = platform;
  const db = database.acrossTenants;
  const overrides: Record<string, object> = {
    Client: {
      find: async (id: string) =>
        id === KEY_CLIENT.client_id
          ? KEY_CLIENT
          : ((await findClientMetadata(database, id)) ?? findRegisteredApp(platform, id)),
      upsert: (id: string, payload: AdapterPayload) => storeRegisteredApp(platform, id, payload),
    },
    Grant: {
      find: (id: string) => findGrantPayload(db, id),
      destroy: (id: string) => endSignIn(db, id),
    },
  };
  return (kind) =>
    Object.assign(new (ADAPTERS[kind] ?? RecordAdapter)(platform, kind), overrides[kind]);
}
