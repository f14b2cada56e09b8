import { parse } from 'node-html-parser';
import { inTransaction, SYSTEM } from '../../src/platform/context.ts';
import { queueMail } from '../../src/platform/mail/send-mail.ts';
import { ACCEPT, newAddress, signUp, visit } from '../support/account-flows.ts';
import { APP_SECRET, useApp } from '../support/app.ts';
import { dumpDatabase } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { useWorkspaces } from '../support/process.ts';
import { invite } from '../support/team-operations.ts';

const jobsOf = (app) => app.sql('SELECT attempts, last_error FROM graphile_worker.jobs');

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
    const { link, token, html } = await mail.next(await sendInvitation(app, email));
    expect(link).toBe(`${INVITATION_URL}&token=${token}`);
    expect(parse(html).querySelector('a').getAttribute('href')).toBe(link);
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

  test('a line break in a subject starts no header', async () => {
    const to = newAddress();
    const action = { label: 'Open', url: app.url };
    await inTransaction(app.platform, { author: SYSTEM }, (ctx) =>
      queueMail(ctx, { to, subject: 'Hi\r\nX-Added: yes', message: '', action, footnote: '' }),
    );
    expect((await mail.next(to)).headers.has('x-added')).toBe(false);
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
});
