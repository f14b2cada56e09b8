import { finished, Transform, type Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import { clientFault } from './client-fault.ts';

const tooLarge = (limit: number) =>
  clientFault(413, `The body is too large. This route takes at most ${limit} bytes.`);

export function assertDeclaredSize({ headers }: FastifyRequest, limit: number): void {
  if (Number(headers['content-length']) > limit) throw tooLarge(limit);
}

/** Gives `read` the body as a stream, which fails if it passes the limit or is cut off. */
export async function readStream<Result>(
  { raw }: FastifyRequest,
  limit: number,
  read: (stream: Readable) => Promise<Result>,
): Promise<Result> {
  let size = 0;
  let fault: Error | undefined;
  const stream = new Transform({
    transform(chunk: Buffer, _encoding, done) {
      if ((size += chunk.length) > limit) done((fault = tooLarge(limit)));
      else done(null, chunk);
    },
  });
  // It can fail before `read` listens.
  stream.on('error', () => undefined);
  const stopWatching = finished(raw, (error) => {
    if (error) stream.destroy((fault = clientFault(400, 'The upload was cut off.')));
  });
  try {
    // The fault goes first, because `read` may have wrapped or swallowed it.
    return await read(raw.pipe(stream)).finally(() => {
      if (fault) throw fault;
    });
  } finally {
    stopWatching();
    // The rest is thrown away. If we closed the connection, many clients would not see the refusal.
    raw.unpipe(stream).resume();
    stream.destroy();
  }
}

export function readWhole(request: FastifyRequest, limit: number): Promise<Buffer> {
  return readStream(request, limit, async (stream) => {
    // One buffer, because a list of tiny chunks would take many times their size.
    const whole = Buffer.alloc(Number(request.headers['content-length'] ?? limit));
    let size = 0;
    for await (const chunk of stream) size += (chunk as Buffer).copy(whole, size);
    return whole.subarray(0, size);
  });
}
