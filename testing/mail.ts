import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { afterAll } from '@jest/globals';
import type { ParsedMail } from 'mailparser';
import type { SMTPServer, SMTPServerOptions } from 'smtp-server';
import { useApp, type TestAppOptions } from './app.ts';
import { eventually } from './eventually.ts';
import { freePort } from './ports.ts';

export interface ReceivedMail extends ParsedMail {
  /** Of the envelope. */
  recipients: string[];
  /** The button's link. It is empty if the mail has none. */
  link: string;
  /** The link's parameter of that name. */
  token: string | null;
}

/** Loaded on first use, so that a project without tests of mail need not install them. */
async function loadLibraries() {
  try {
    const { SMTPServer } = await import('smtp-server');
    const { simpleParser } = await import('mailparser');
    return { SMTPServer, simpleParser };
  } catch (cause) {
    throw new Error('Tests of mail need: npm install --save-dev mailparser smtp-server', { cause });
  }
}

/** A real SMTP server on loopback, which can go down and come back on the same port. */
export class MailServer {
  received: ReceivedMail[] = [];
  port?: number;
  url?: string;
  smtp?: SMTPServer;
  #taken = new Set<ReceivedMail>();

  constructor(readonly options: SMTPServerOptions = {}) {}

  async start() {
    const { SMTPServer } = await loadLibraries();
    this.port ??= await freePort();
    this.url = `smtp://127.0.0.1:${this.port}`;
    this.smtp = new SMTPServer({
      authOptional: true,
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 100,
      onData: (stream, { envelope }, done) => {
        const recipients = envelope.rcptTo.map(({ address }) => address);
        this.#receive(stream, recipients).then(() => done(), done);
      },
      ...this.options,
    });
    // A sender that is killed mid-mail resets its connection.
    this.smtp.on('error', () => undefined);
    await once(this.smtp.listen(this.port, '127.0.0.1'), 'listening');
    return this;
  }

  async stop() {
    const { smtp } = this;
    if (smtp) await new Promise<void>((resolve) => smtp.close(() => resolve()));
  }

  sentTo(address: string) {
    return this.received.filter(({ recipients }) => recipients.includes(address));
  }

  /** Waits for a mail to the address that no earlier call has returned, and that is no notice of a change. */
  next(address: string) {
    return this.#take(address, ({ link }) => !link.endsWith('/forgot-password'));
  }

  /** The same for a mail with this subject, such as a notice. */
  about(address: string, subject: string) {
    return this.#take(address, (mail) => mail.subject === subject);
  }

  #take(address: string, isWanted: (mail: ReceivedMail) => boolean) {
    return eventually(() => {
      const mail = this.sentTo(address).find((mail) => !this.#taken.has(mail) && isWanted(mail));
      if (!mail) throw new Error(`No new mail to ${address}`);
      this.#taken.add(mail);
      return mail;
    });
  }

  async #receive(stream: Readable, recipients: string[]) {
    const { simpleParser } = await loadLibraries();
    const mail = await simpleParser(stream);
    const link = mail.text?.match(/^http\S+$/m)?.[0] ?? '';
    const token = URL.canParse(link) ? new URL(link).searchParams.get('token') : null;
    this.received.push(Object.assign(mail, { recipients, link, token }));
  }
}

/** `useApp`, sending its mail to a server of its own. */
export function useAppWithMail({ env = {}, ...options }: TestAppOptions = {}) {
  const mail = new MailServer();
  const app = useApp(async () => ({
    ...options,
    env: { SMTP_URL: (await mail.start()).url, ...env },
  }));
  afterAll(() => mail.stop());
  return { app, mail };
}
