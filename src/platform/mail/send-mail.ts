import { brand } from '../../brand.ts';
import type { Context } from '../context.ts';
import { UNKNOWN_TYPE } from '../http/files.ts';
import { enqueue, type Job } from '../jobs/job.ts';
import type { Config } from '../settings/parse-config.ts';
import { keepInMailbox } from './mailbox.ts';
import { mailHtml, mailText, type Mail } from './render-mail.ts';
import { sendBySmtp } from './smtp.ts';
import { decryptMail, encryptMail } from './stored-mail.ts';

export const mailJob: Job<{ encryptedMail: string }> = {
  name: 'send_mail',
  concurrency: 5,
  maxAttempts: 25,
  async run({ config, database, logger, vault }, { encryptedMail }) {
    if (config.SMTP_URL) {
      const mail = await decryptMail(vault, encryptedMail);
      await sendBySmtp(config, logger, await messageFor(config, mail));
    } else if (config.isLocalDevelopment) {
      await keepInMailbox(database.acrossTenants, encryptedMail);
    } else {
      throw new Error('Mail is waiting, because SMTP_URL is not set.');
    }
  },
};

/** Sends the mail once the transaction has committed. Its link is a secret, so it waits encrypted. */
export async function queueMail(ctx: Context, mail: Mail): Promise<void> {
  const encryptedMail = await encryptMail(ctx.platform.vault, mail);
  await enqueue(ctx, mailJob, [{ payload: { encryptedMail } }]);
}

/** A page of ours, or of the team's own frontend, with the secret that it needs. */
export function linkWithToken(page: string, token: string): string {
  const url = new URL(page);
  url.searchParams.set('token', token);
  return url.href;
}

/** Mail programs decode `=?…?=` in a header (RFC 2047), so text that has it is itself encoded. */
async function literalHeader(text: string): Promise<string> {
  const { encodeWord } = await import('nodemailer/lib/mime-funcs');
  return text.includes('=?') ? encodeWord(text, 'B', 52) : text;
}

async function messageFor({ MAIL_FROM, PUBLIC_URL }: Config, mail: Mail) {
  return {
    from: MAIL_FROM ?? { name: brand.name, address: `no-reply@${new URL(PUBLIC_URL).hostname}` },
    to: { name: '', address: mail.to },
    subject: await literalHeader(mail.subject),
    text: mailText(mail),
    html: mailHtml(mail),
    attachments: mail.attachments?.map(({ name, type, content }) => ({
      // Mail programs would decode this in a file's name too, where it cannot be encoded.
      filename: name.replaceAll('=?', '=_'),
      // With these types, the file's bytes would become parts of the mail itself.
      contentType: /^(multipart|message)\//.test(type) ? UNKNOWN_TYPE : type,
      content,
    })),
  };
}
