import type { Feature } from '../feature.ts';
import { mailJob } from '../mail/send-mail.ts';

/** The platform's own jobs and tables, declared as a feature's are. */
export const platformParts: Feature = {
  jobs: [mailJob],
  encryptedColumns: [{ table: 'mailbox_messages', column: 'encrypted_mail' }],
  sweeps: [
    { table: 'rate_limits', where: 'expire < extract(epoch FROM now()) * 1000' },
    { table: 'mailbox_messages', where: `created_at < now() - interval '7 days'` },
  ],
};
