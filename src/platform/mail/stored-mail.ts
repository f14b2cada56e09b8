import { badInput } from '../errors.ts';
import { labelsOf } from '../http/files.ts';
import { Html } from '../pages/html.ts';
import type { Vault } from '../secrets/vault.ts';
import type { Mail } from './render-mail.ts';

/** A mail waits in the job queue, and is encrypted in one go on the thread that all tenants share. */
const MAX_BYTES = 5 * 1024 * 1024;

/** Jobs that wait during an upgrade have this form too, so add only optional keys. */
interface StoredMail extends Omit<Mail, 'html' | 'attachments'> {
  html?: string;
  attachments?: { name: string; type: string; base64: string }[];
}

export function encryptMail(vault: Vault, { html, attachments = [], ...texts }: Mail) {
  if (html !== undefined && !(html instanceof Html)) {
    throw new Error(
      "Make a mail's html with the `html` tag, which keeps users' text from being markup.",
    );
  }
  const stored: StoredMail = { ...texts, html: html?.markup };
  const size = attachments.reduce(
    (sum, { content }) => sum + content.length,
    Buffer.byteLength(JSON.stringify(stored)),
  );
  if (size > MAX_BYTES) {
    const problem = `has ${size} bytes with its attachments, and the most is ${MAX_BYTES}`;
    throw badInput('mail', problem, 'TOO_LARGE');
  }
  stored.attachments = attachments.map((file) => ({
    ...labelsOf(file),
    base64: Buffer.from(file.content).toString('base64'),
  }));
  return vault.encrypt(JSON.stringify(stored));
}

export async function decryptMail(vault: Vault, encrypted: string): Promise<Mail> {
  const { html, attachments, ...texts } = JSON.parse(await vault.decrypt(encrypted)) as StoredMail;
  return {
    ...texts,
    html: html === undefined ? undefined : new Html(html),
    attachments: attachments?.map(({ base64, ...labels }) => ({
      ...labels,
      content: Buffer.from(base64, 'base64'),
    })),
  };
}
