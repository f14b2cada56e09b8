import { once } from 'node:events';
import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyReply } from 'fastify';
import { repeat, type Platform } from '../../platform/index.ts';
import { exportSettings } from './settings.ts';

const WATCH_EVERY_MS = 250;
/** Written one at a time, so that a slow client can be told from one that has stopped. */
const SLICE_BYTES = 64 * 1024;

interface Download {
  headers: OutgoingHttpHeaders;
  body: AsyncIterable<Buffer>;
  /** Asked again and again, also while the client does not read. Throws to end the download. */
  watch: () => Promise<void>;
}

/** Sends the body as fast as the client reads it. Whatever goes wrong breaks the connection. */
export async function sendDownload(
  platform: Platform,
  reply: FastifyReply,
  { headers, body, watch }: Download,
): Promise<void> {
  const { EXPORT_IDLE_SECONDS, EXPORT_TIMEOUT_SECONDS } = exportSettings.of(platform);
  const { raw, request } = reply.hijack();
  const { socket } = request.raw;
  const cut = new AbortController();
  const { signal } = cut;
  const endsAt = Date.now() + EXPORT_TIMEOUT_SECONDS * 1000;
  let waitsSince = Infinity;

  async function assertMayGoOn() {
    if (socket.destroyed) throw new Error('The client has gone.');
    if (!reply.server.server.listening) throw new Error('The server is stopping.');
    if (Date.now() > endsAt) throw new Error('It took longer than EXPORT_TIMEOUT_SECONDS.');
    if (Date.now() - waitsSince > EXPORT_IDLE_SECONDS * 1000) {
      throw new Error('The client read nothing for EXPORT_IDLE_SECONDS.');
    }
    await watch();
  }
  const stopWatching = repeat(
    { name: 'watching an export', everyMs: WATCH_EVERY_MS, logger: platform.logger },
    () => assertMayGoOn().catch((error: unknown) => cut.abort(error)),
  );

  try {
    raw.writeHead(200, { ...(reply.getHeaders() as OutgoingHttpHeaders), ...headers });
    for await (const batch of body) {
      for (let start = 0; start < batch.length; start += SLICE_BYTES) {
        signal.throwIfAborted();
        if (raw.write(batch.subarray(start, start + SLICE_BYTES))) continue;
        waitsSince = Date.now();
        await once(raw, 'drain', { signal });
        waitsSince = Infinity;
      }
    }
    raw.end();
  } catch (error) {
    const err: unknown = signal.aborted ? signal.reason : error;
    request.log.warn({ err, ...request.logAs }, 'an export was cut off');
    // A reset, because a proxy that speaks HTTP/1.0 takes a plain close for the end of the file.
    if (!socket.destroyed) socket.resetAndDestroy();
  } finally {
    await stopWatching();
  }
}
