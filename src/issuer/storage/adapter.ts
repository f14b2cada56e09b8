import type { AdapterFactory } from 'oidc-provider';
import type { Database } from '../../platform/db/database.ts';
import { findClientMetadata } from './clients.ts';
import { RecordAdapter } from './records.ts';
import { endSignIn, findGrantPayload } from './sign-ins.ts';

/** Clients and sign-ins have tables of their own, which oidc-provider only reads and revokes. */
export function adapterFor(database: Database): AdapterFactory {
  const db = database.acrossTenants;
  const overrides: Record<string, object> = {
    Client: { find: (id: string) => findClientMetadata(database, id) },
    Grant: {
      find: (id: string) => findGrantPayload(db, id),
      destroy: (id: string) => endSignIn(db, id),
    },
  };
  return (kind) => Object.assign(new RecordAdapter(db, kind), overrides[kind]);
}
