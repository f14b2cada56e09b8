import type { FastifyInstance } from 'fastify';
import type { Platform } from '../context.ts';
import type { Db } from '../db/db.ts';
import { sendFile } from '../http/download.ts';
import { isUuid } from '../input.ts';
import { html } from '../pages/html.ts';
import { PAGE_HEADERS, sendPage } from '../pages/layout.ts';
import { mailHtml } from './render-mail.ts';
import { decryptMail } from './stored-mail.ts';

// The development mailbox at /dev/mail.

export async function keepInMailbox(db: Db, encryptedMail: string): Promise<void> {
  await db.rows('INSERT INTO mailbox_messages (encrypted_mail) VALUES ($1)', [encryptedMail]);
}

export function mailboxRoutes(server: FastifyInstance, platform: Platform): void {
  server.get('/dev/mail', async (_request, reply) => {
    const items = (await readMailbox(platform)).map(
      ({ id, to, subject, message, action, attachments = [], createdAt }) =>
        html`<li>
          <h2>${subject}</h2>
          <small>To ${to} · ${createdAt.toUTCString()}</small>
          <p>${message}</p>
          <p class="links">
            ${action && html`<a href="${action.url}">${action.label}</a>`}
            <a href="/dev/mail/${id}">View as sent</a>
            ${attachments.map(({ name }, index) => html`<a href="/dev/mail/${id}/${index}">${name}</a> `)}
          </p>
        </li>`,
    );
    return sendPage(reply, {
      title: 'Mailbox',
      isWide: true,
      body: html`<p>Without SMTP_URL, mail arrives here, newest first.</p>
        ${
          items.length > 0
            ? html`<ul class="mail">
                ${items}
              </ul>`
            : html`<p>No mail yet.</p>`
        }`,
    });
  });

  server.get<{ Params: { id: string } }>('/dev/mail/:id', async ({ params: { id } }, reply) => {
    const [mail] = isUuid(id) ? await readMailbox(platform, id) : [];
    if (!mail) return reply.redirect('/dev/mail');
    const policy = { 'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'" };
    return reply
      .headers({ ...PAGE_HEADERS, ...policy })
      .type('text/html; charset=utf-8')
      .send(mailHtml(mail));
  });

  type Attachment = { Params: { id: string; index: string } };
  server.get<Attachment>('/dev/mail/:id/:index', async ({ params: { id, index } }, reply) => {
    const [mail] = isUuid(id) ? await readMailbox(platform, id) : [];
    const file = mail?.attachments?.[Number(index)];
    if (!file) return reply.redirect('/dev/mail');
    await sendFile(reply, file, { id: 'mailbox' });
    return reply;
  });
}

async function readMailbox({ database, vault }: Platform, id?: string) {
  const rows = await database.acrossTenants.rows<{ id: string; createdAt: Date; mail: string }>(
    `SELECT id, created_at AS "createdAt", encrypted_mail AS mail FROM mailbox_messages
     WHERE id = coalesce($1, id) ORDER BY id DESC LIMIT 100`,
    [id],
  );
  return Promise.all(
    rows.map(async (row) => ({ ...row, ...(await decryptMail(vault, row.mail)) })),
  );
}
