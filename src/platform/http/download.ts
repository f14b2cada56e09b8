import { Readable } from 'node:stream';
import contentDisposition from 'content-disposition';
import type { FastifyReply } from 'fastify';
import { delivered } from './delivered.ts';
import { labelsOf, UNKNOWN_TYPE, type NamedFile } from './files.ts';
import { MAX_BODY_BYTES } from './server.ts';
import { inTransferPlace, type Party } from './transfer-places.ts';

const IDLE_MS = 60_000;

/** What a browser would run, also when a page includes it or opens it from a blob. */
const ACTIVE_TYPE = /(html|[/+]xml|\/xsl|script|\/css)$/;

type Source = AsyncIterable<Uint8Array | string>;

interface FileToSend extends Omit<NamedFile, 'content'> {
  /** A function is called once the transaction has ended, so a failure leaves no stream open. */
  content: Buffer | (() => Source | Promise<Source>);
}

export class Download {
  constructor(readonly file: FileToSend) {}
}

/** For a route to return. The browser saves the file, and never shows or runs it. */
export const download = (file: FileToSend) => new Download(file);

/** Resolves once the file has left this process, or never will. */
export async function sendFile(reply: FastifyReply, file: FileToSend, party: Party) {
  const { content } = file;
  const { name, type } = labelsOf(file);
  const { socket } = reply.request.raw;

  async function send() {
    if (socket.destroyed) return;
    const body = typeof content === 'function' ? await open(content, reply) : content;
    const fallback = name.replace(/[^ -~]/g, '_');
    // Node.js closes a connection that has been idle for this long.
    socket.setTimeout(IDLE_MS);
    void reply
      .type(ACTIVE_TYPE.test(type) ? UNKNOWN_TYPE : type)
      .header('content-disposition', contentDisposition(name, { fallback }))
      .header('content-security-policy', "default-src 'none'; sandbox")
      .send(body);
    await delivered(reply);
    if (body instanceof Readable) body.destroy();
  }
  const isSmall = typeof content !== 'function' && content.length <= MAX_BODY_BYTES;
  await (isSmall ? send() : inTransferPlace(party, send));
}

async function open(content: () => Source | Promise<Source>, { request }: FastifyReply) {
  const source = request.method === 'HEAD' ? [] : await content();
  return source instanceof Readable ? source : Readable.from(source, { objectMode: false });
}
