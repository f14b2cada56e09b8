import type { Feature } from '../feature.ts';
import { keyedMutations } from '../graphql-server/idempotency/idempotency-key.ts';
import { KEYS_TABLE } from '../graphql-server/idempotency/stored-keys.ts';
import { mailJob } from '../mail/send-mail.ts';

/** The platform's own parts, declared as a feature's are. */
export const platformParts: Feature = {
  jobs: [mailJob],
  apolloPlugins: [keyedMutations],
  // Such an answer, new recovery codes for one, is only for whoever has just shown a credential.
  beforeCredentialChange: [(ctx) => Promise.resolve(ctx.idempotency?.bindToSignIn())],
  encryptedColumns: [
    { table: 'mailbox_messages', column: 'encrypted_mail' },
    { table: KEYS_TABLE, column: 'encrypted_fingerprint' },
    { table: KEYS_TABLE, column: 'encrypted_answer' },
  ],
  sweeps: [
    { table: KEYS_TABLE, where: 'expires_at < now()' },
    { table: 'rate_limits', where: 'expire < extract(epoch FROM now()) * 1000' },
    { table: 'mailbox_messages', where: `created_at < now() - interval '7 days'` },
  ],
};
