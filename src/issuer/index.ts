import type { Feature } from '../platform/feature.ts';
import { signingKeyCreated } from './keys/signing-keys.ts';

export const issuer: Feature = {
  events: [signingKeyCreated],
  encryptedColumns: [{ table: 'signing_keys', column: 'encrypted_jwk' }],
};
