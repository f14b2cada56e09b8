import type { Feature } from '../platform/feature.ts';
import { signingKeyCreated } from './keys/signing-keys.ts';

export const issuer: Feature = {
  events: [signingKeyCreated],
  encryptedColumns: [
    { table: 'signing_keys', column: 'encrypted_jwk' },
    { table: 'signing_keys', column: 'encrypted_alternate_jwk' },
  ],
  sweeps: [
    // A refresh token's record keeps its sign-in, whose access tokens can last a day longer.
    {
      table: 'issuer_records',
      where: `expires_at < now() AND (kind <> 'RefreshToken' OR expires_at < now() - interval '1 day')`,
    },
    {
      table: 'sign_ins',
      where: `created_at < now() - interval '1 day'
        AND NOT EXISTS (SELECT FROM issuer_records WHERE sign_in_id = sign_ins.id)
        AND NOT EXISTS (SELECT FROM tenantry_delegates WHERE id = tenantry_delegate_id AND kind = 'key')`,
    },
    {
      table: 'signing_keys',
      where: `signs_from < (SELECT max(signs_from) FROM signing_keys WHERE signs_from < now() - interval '2 days')`,
    },
  ],
};
