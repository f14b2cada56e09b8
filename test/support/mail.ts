import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { useApp } from './app.ts';
import { eventually } from './eventually.ts';
import { freePort } from './ports.ts';

/** A real SMTP server on loopback, which can go down and come back on the same port. */
export class MailServer {
  /** Parsed by mailparser, with the envelope's `recipients`, the `link` and its `token`. */
  received = [];
  #taken = new Set();

  /** `options` are smtp-server's. */
  constructor(readonly options = {}) {}

  async start() {
    this.port ??= await freePort();
    this.url = `smtp://127.0.0.1:${this.port}`;
    this.smtp = new SMTPServer({
      authOptional: true,
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 100,
      onData: (stream, { envelope }, done) => this.#receive(stream, envelope).then(done, done),
      ...this.options,
    });
    // A sender that is killed mid-mail resets its connection.
    this.smtp.on('error', () => {});
    await once(this.smtp.listen(this.port, '127.0.0.1'), 'listening');
    return this;
  }

  stop() {
    return new Promise((resolve) => this.smtp.close(resolve));
  }

  sentTo(address) {
    return this.received.filter(({ recipients }) => recipients.includes(address));
  }

  /** Waits for a mail to the address that no earlier call has returned, and that is no notice of a change. */
  next(address) {
    return this.#take(address, ({ link }) => !link.endsWith('/forgot-password'));
  }

  /** The same for a mail with this subject, such as a notice. */
  about(address, subject) {
    return this.#take(address, (mail) => mail.subject === subject);
  }

  #take(address, isWanted) {
    return eventually(() => {
      const mail = this.sentTo(address).find((mail) => !this.#taken.has(mail) && isWanted(mail));
      if (!mail) throw new Error(`No new mail to ${address}`);
      this.#taken.add(mail);
      return mail;
    });
  }

  async #receive(stream, envelope) {
    const recipients = envelope.rcptTo.map(({ address }) => address);
    const mail = await simpleParser(stream);
    const link = mail.text.match(/^http\S+$/m)[0];
    const token = new URL(link).searchParams.get('token');
    this.received.push(Object.assign(mail, { recipients, link, token }));
  }
}

/** `useApp`, sending its mail to a server of its own. */
export function useAppWithMail({ env = {}, ...options } = {}) {
  const mail = new MailServer();
  const app = useApp(async () => ({
    ...options,
    env: { SMTP_URL: (await mail.start()).url, ...env },
  }));
  afterAll(() => mail.stop());
  return { app, mail };
}
