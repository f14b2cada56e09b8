import { randomBytes } from 'node:crypto';
import { jest } from '@jest/globals';
import { parse } from 'node-html-parser';
import { loadConfig } from '../../src/config.ts';
import { inTransaction, SYSTEM } from '../../src/platform/context.ts';
import { mailJob, queueMail } from '../../src/platform/mail/send-mail.ts';
import { html } from '../../src/platform/pages/html.ts';
import { ACCEPT, newAddress, signUp, visit } from '../support/account-flows.ts';
import { APP_SECRET, useApp } from '../support/app.ts';
import { dumpDatabase } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { MailServer, useAppWithMail } from '../support/mail.ts';
import { useWorkspaces } from '../support/process.ts';
import { invite } from '../support/team-operations.ts';

const jobsOf = (app) => app.sql('SELECT attempts, last_error FROM graphile_worker.jobs');

const queue = (app, mail) =>
  inTransaction(app.platform, { author: SYSTEM }, (ctx) =>
    queueMail(ctx, { to: newAddress(), subject: 'Hi', message: 'Signed.', ...mail }),
  );

async function sendInvitation(app, email = newAddress()) {
  const { owner, roleIds } = await createOrganization(app);
  await invite(owner.api, [roleIds.member], email);
  return email;
}

describe('with a mail server', () => {
  const INVITATION_URL = 'http://localhost:5173/join?from=mail';
  const { app, mail } = useAppWithMail({ env: { INVITATION_URL, LOG_LEVEL: 'debug' } });

  test("INVITATION_URL points the link, in text and HTML, at the team's frontend", async () => {
    const { email, session } = await createUser(app);
    const { link, token, html: markup } = await mail.next(await sendInvitation(app, email));
    expect(link).toBe(`${INVITATION_URL}&token=${token}`);
    expect(parse(markup).querySelector('a').getAttribute('href')).toBe(link);
    await (await session.account()).request(ACCEPT, { token });
  });

  test('mail waits, unreadable, while the server is down, and then arrives once', async () => {
    await mail.stop();
    const email = await sendInvitation(app);
    await eventually(async () => expect((await jobsOf(app))[0].last_error).toMatch(/ECONNREFUSED/));
    const whileWaiting = await dumpDatabase(app.config.DATABASE_URL);

    await mail.start();
    const { token } = await mail.next(email);
    await eventually(async () => expect(await jobsOf(app)).toEqual([]));
    expect(mail.sentTo(email)).toHaveLength(1);
    expect(JSON.stringify([whileWaiting, app.logs])).not.toContain(token);
  });

  test('a mutation that rolls back after queueing its mail sends nothing', async () => {
    const { owner, roleIds } = await createOrganization(app);
    const email = newAddress();
    // The audit event is the last thing that the mutation writes.
    await app.sql('ALTER TABLE audit_events ADD CONSTRAINT broken CHECK (false) NOT VALID');
    await expect(invite(owner.api, [roleIds.member], email)).rejects.toThrow();
    await app.sql('ALTER TABLE audit_events DROP CONSTRAINT broken');

    await invite(owner.api, [roleIds.member], email);
    await eventually(async () => expect(await jobsOf(app)).toEqual([]));
    expect(mail.sentTo(email)).toHaveLength(1);
  });

  /** One attempt of the job, on a server with these options. `0.0.0.0` reaches it as a remote host. */
  async function attempt(options, { host = '0.0.0.0', query = '', ...env } = {}) {
    const logins = [];
    const server = await new MailServer({
      allowInsecureAuth: true,
      onAuth({ password }, { secure }, done) {
        logins.push({ password, secure });
        done(null, { user: 'me' });
      },
      ...options,
    }).start();
    const config = loadConfig({
      SMTP_URL: `smtp://me:100%@${host}:${server.port}${query}`,
      ...env,
    });
    const action = { label: 'Open', url: app.url };
    const message = { to: newAddress(), subject: 'Hi', message: '', action, footnote: '' };
    const encryptedMail = await app.platform.vault.encrypt(JSON.stringify(message));
    const failure = await mailJob
      .run({ ...app.platform, config }, { encryptedMail }, { isLast: false })
      .catch((error) => error.message);
    await server.stop();
    return { failure, logins, sent: server.received.length };
  }

  const refusing =
    (responseCode, text) =>
    (...given) =>
      given.at(-1)(Object.assign(new Error(text), { responseCode }));

  test.each(['', '?requireTLS=false&ignoreTLS=true'])(
    'a password is kept from a server without STARTTLS, and the reason names the setting %s',
    async (query) => {
      const failure = expect.stringContaining('SMTP_ALLOW_CLEARTEXT');
      expect(await attempt({}, { query })).toEqual({ failure, logins: [], sent: 0 });
    },
  );

  test.each([{ host: '127.0.0.1' }, { SMTP_ALLOW_CLEARTEXT: 'on' }])(
    'a password goes in clear with %j',
    async (settings) => {
      const logins = [{ password: '100%', secure: false }];
      expect(await attempt({}, settings)).toEqual({ logins, sent: 1 });
    },
  );

  test('STARTTLS is used, and a certificate that is not trusted says what to set', async () => {
    // smtp-server warns of its built-in certificate.
    const warning = jest.spyOn(console, 'error').mockImplementation(() => undefined);
    const withTls = { disabledCommands: [] };
    const query = '?tls.rejectUnauthorized=false';
    expect((await attempt(withTls)).failure).toContain(query);
    expect(await attempt(withTls, { query })).toMatchObject({
      logins: [{ secure: true }],
      sent: 1,
    });
    warning.mockRestore();
  });

  test.each([
    ['onAuth', 535, 'Wrong password'],
    ['onMailFrom', 550, 'Not yours'],
    ['onRcptTo', 553, '5.7.1 <a@example.com>: Sender address rejected'],
    ['onRcptTo', 554, '5.7.1 Relay access denied'],
    ['onRcptTo', 450, 'Try later'],
  ])('mail keeps waiting after %s gives %d %s', async (step, code, text) => {
    const { failure } = await attempt({ [step]: refusing(code, text) }, { host: '127.0.0.1' });
    expect(failure).toContain(text);
  });

  test.each(['onRcptTo', 'onData'])(
    'a 550 from %s is logged once, and ends the job',
    async (step) => {
      const [accepting, text] = [mail.smtp[step], `<sender@example.com> is refused at ${step}`];
      mail.smtp[step] = (given, _session, done) => {
        given.resume?.();
        refusing(550, text)(done);
      };
      await sendInvitation(app);
      await eventually(async () => expect(await jobsOf(app)).toEqual([]));
      mail.smtp[step] = accepting;
      expect(app.logs.filter((line) => JSON.stringify(line).includes(text))).toHaveLength(1);
    },
  );

  test('a line break in a subject starts no header', async () => {
    const to = newAddress();
    const action = { label: 'Open', url: app.url };
    await inTransaction(app.platform, { author: SYSTEM }, (ctx) =>
      queueMail(ctx, { to, subject: 'Hi\r\nX-Added: yes', message: '', action, footnote: '' }),
    );
    expect((await mail.next(to)).headers.has('x-added')).toBe(false);
  });

  async function receive(parts) {
    const to = newAddress();
    await queue(app, { to, ...parts });
    return mail.next(to);
  }

  test('a mail needs no button and no footnote', async () => {
    const received = await receive({});
    expect(received).toMatchObject({ text: 'Signed.\n', link: '', token: null });
    expect(
      parse(received.html)
        .querySelectorAll('a, p')
        .map(({ text }) => text),
    ).toEqual(['Signed.']);
  });

  test("a mail has its own HTML, in which a user's words stay text", async () => {
    const received = await receive({ html: html`<b>${'<i>Ü</i>'}</b>` });
    expect([received.html.trim(), received.text]).toEqual([
      '<b>&lt;i&gt;Ü&lt;/i&gt;</b>',
      'Signed.\n',
    ]);
    await expect(queue(app, { html: '<b>raw</b>' })).rejects.toThrow('with the `html` tag');
  });

  test('attachments arrive whole, and their names and types start no header', async () => {
    const content = randomBytes(1_000_000);
    const { attachments } = await receive({
      attachments: [
        { name: 'Verträge "1".pdf', type: 'application/pdf', content },
        { name: 'a\r\nX-Added: =?utf-8?Q?b?=', type: 'a/b\r\nX-Added: yes', content },
        { name: 'b', type: 'multipart/mixed', content },
      ],
    });
    expect(attachments.map(({ filename, contentType }) => [filename, contentType])).toEqual([
      ['Verträge "1".pdf', 'application/pdf'],
      ['a__X-Added: =_utf-8?Q?b?=', 'application/octet-stream'],
      ['b', 'application/octet-stream'],
    ]);
    expect(attachments.every((file) => file.content.equals(content))).toBe(true);
  });

  test('a mail over 5 MiB is refused, and the error names the limit', async () => {
    const file = { name: 'a', type: 'a/b', content: Buffer.alloc(3_000_000) };
    await expect(queue(app, { attachments: [file, file] })).rejects.toMatchObject({
      code: 'BAD_USER_INPUT',
      message: expect.stringContaining('the most is 5242880'),
    });
  });

  test('a job in the form of the first release is sent', async () => {
    const [to, action] = [newAddress(), { label: 'Open', url: app.url }];
    const queued = JSON.stringify({ to, subject: 'Hi', message: 'A', action, footnote: 'B' });
    await app.runJob(mailJob, { encryptedMail: await app.platform.vault.encrypt(queued) });
    expect((await mail.next(to)).text).toBe(`A\n\nOpen:\n${app.url}\n\nB\n`);
  });
});

describe('with WORKER=off', () => {
  const { app, mail } = useAppWithMail({ env: { WORKER: 'off' } });
  const newWorkspace = useWorkspaces();

  test('mail waits for `tenantry worker`', async () => {
    const email = await sendInvitation(app);
    expect(await jobsOf(app)).toEqual([{ attempts: 0, last_error: null }]);

    const { DATABASE_URL, SMTP_URL } = app.config;
    const worker = newWorkspace().spawn(['worker'], { APP_SECRET, DATABASE_URL, SMTP_URL });
    expect((await visit(app, (await mail.next(email)).link)).status).toBe(200);
    expect((await worker.stop()).code).toBe(0);
  });
});

describe('without SMTP_URL', () => {
  const app = useApp();

  test('development shows mail at /dev/mail', async () => {
    const { email } = await signUp(app);
    const page = await eventually(async () => (await visit(app, '/dev/mail')).follow('Verify'));
    expect(page.title).toBe('Verify your address');
    expect(page.html).toContain(email);
  });

  test('the mailbox shows own HTML, and gives attachments as downloads', async () => {
    const file = { name: '<u>.html', type: 'text/html', content: Buffer.from('<p>File</p>') };
    await queue(app, { html: html`<b>Own</b>`, attachments: [file] });
    const [asSent, attachment] = await eventually(async () => {
      const links = parse((await visit(app, '/dev/mail')).html).querySelectorAll(
        'li:first-child a',
      );
      expect(links.map(({ text }) => text)).toEqual(['View as sent', '<u>.html']);
      return Promise.all(links.map((link) => fetch(app.url + link.getAttribute('href'))));
    });
    expect([await asSent.text(), await attachment.text()]).toEqual(['<b>Own</b>', '<p>File</p>']);
    expect(attachment.headers.get('content-disposition')).toMatch(/^attachment/);
  });
});
