import type { AdapterFactory } from 'oidc-provider';
import type { Db } from '../../platform/db/db.ts';
import { findClientMetadata } from './clients.ts';
import { RecordAdapter } from './records.ts';
import { endSignIn, findGrantPayload } from './sign-ins.ts';

/** Clients and sign-ins have tables of their own, which oidc-provider only reads and revokes. */
export function adapterFor(db: Db): AdapterFactory {
  const overrides: Record<string, object> = {
    Client: { find: (id: string) => findClientMetadata(db, id) },
    Grant: {
      find: (id: string) => findGrantPayload(db, id),
      destroy: (id: string) => endSignIn(db, id),
    },
  };
  return (kind) => Object.assign(new RecordAdapter(db, kind), overrides[kind]);
}
