import type { Feature } from '../feature.ts';
import { mailJob } from './send-mail.ts';

export const mail: Feature = {
  jobs: [mailJob],
  encryptedColumns: [{ table: 'mailbox_messages', column: 'encrypted_mail' }],
};
