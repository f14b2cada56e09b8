import { MIMEType } from 'node:util';
import { takeTurn } from '../runtime/turns.ts';
import { clientFault } from './client-fault.ts';
import { labelsOf } from './files.ts';
import type { UploadedFile } from './route.ts';
import { MAX_BODY_BYTES } from './server.ts';

const MAX_PARTS = 100;
const SLICE_BYTES = 64 * 1024;
/** RFC 2046 section 5.1.1. */
const BOUNDARY = /^[\w'()+,./:=? -]{1,70}$/;

const malformed = (problem: string) => clientFault(400, `The multipart body ${problem}.`);

export function boundaryOf(contentType = ''): string {
  if (!/^multipart\/form-data *(;|$)/i.test(contentType)) {
    throw clientFault(415, 'This route takes multipart/form-data.');
  }
  const boundary = new MIMEType(contentType).params.get('boundary') ?? '';
  if (BOUNDARY.test(boundary)) return boundary;
  throw malformed('needs a valid boundary in its Content-Type');
}

/** The files, and the other fields as a form has them: one that is repeated is a list. */
export async function parseMultipart(raw: Buffer, boundary: string, caller: string) {
  let partsLeft = countParts(raw, boundary);
  // Loaded on first use, which keeps it out of the time to start.
  const { Busboy } = await import('@fastify/busboy');
  const parser = new Busboy({
    headers: { 'content-type': `multipart/form-data; boundary="${boundary}"` },
    limits: { fieldSize: MAX_BODY_BYTES },
  });
  const body = Object.create(null) as Record<string, string | string[]>;
  const uploads: UploadedFile[] = [];

  await new Promise<void>((resolve, reject) => {
    const fail = () => reject(malformed('ends before its closing boundary'));
    parser.on('error', fail).on('finish', resolve);
    parser.on('field', (field: string | undefined, value, _isNameCut, isCut) => {
      if (isCut) reject(clientFault(413, `A field can have at most ${MAX_BODY_BYTES} bytes.`));
      if (!field) return;
      partsLeft -= 1;
      body[field] = body[field] === undefined ? value : [body[field], value].flat();
    });
    parser.on('file', (field: string | undefined, stream, name: string | undefined, _, type) => {
      const chunks: Buffer[] = [];
      stream.on('error', fail).on('data', (chunk: Buffer) => chunks.push(chunk));
      stream.on('end', () => {
        if (!field) return;
        partsLeft -= 1;
        // A browser sends such a part for an input in which no file was chosen.
        if (!name && chunks.length === 0) return;
        const labels = labelsOf({ name: name ?? '', type });
        uploads.push({ field, ...labels, content: Buffer.concat(chunks) });
      });
    });
    async function feed() {
      for (let start = 0; start < raw.length; start += SLICE_BYTES) {
        await takeTurn(caller, 0);
        await new Promise((next) => parser.write(raw.subarray(start, start + SLICE_BYTES), next));
      }
      parser.end();
    }
    feed().catch(reject);
  });
  // The parser skips a part that it cannot read, and the sender must not think that it was stored.
  if (partsLeft > 0) throw malformed('has a part without a valid Content-Disposition and name');
  return { body, uploads };
}

function countParts(raw: Buffer, boundary: string): number {
  const delimiter = `\r\n--${boundary}`;
  let parts = raw.toString('latin1', 0, boundary.length + 2) === `--${boundary}` ? 1 : 0;
  for (let at = raw.indexOf(delimiter); at >= 0; at = raw.indexOf(delimiter, at + 1)) {
    const end = at + delimiter.length;
    if (raw.toString('latin1', end, end + 2) === '--') return parts;
    if ((parts += 1) > MAX_PARTS) throw malformed(`has more than ${MAX_PARTS} parts`);
  }
  throw malformed('ends before its closing boundary');
}
