import { randomUUID } from 'node:crypto';
import {
  fastify,
  LogController,
  type FastifyBaseLogger,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
} from 'fastify';
import type { Platform } from '../context.ts';
import { workFor } from '../db/work-scope.ts';
import { messageOf, SetupError } from '../errors.ts';
import type { Config } from '../settings/parse-config.ts';
import { healthRoutes } from './health.ts';
import { jsonParser } from './json-body.ts';
import { hasOversizedHeaders } from './long-urls.ts';
import { readForwardedAddresses } from './proxies.ts';
import { callerOf } from './rate-limit.ts';
import { logRequests } from './request-log.ts';

export const MAX_BODY_BYTES = 256 * 1024;
const DRAIN_WITHIN_MS = 20_000;

export async function createServer(
  platform: Platform,
  notFound: (request: FastifyRequest, reply: FastifyReply) => unknown,
): Promise<FastifyInstance> {
  const { config } = platform;
  const loggerInstance: FastifyBaseLogger = platform.logger;
  const server = fastify({
    loggerInstance,
    logController: new LogController({
      disableRequestLogging: true,
      requestIdLogLabel: 'requestId',
    }),
    genReqId: () => randomUUID(),
    trustProxy: config.TRUST_PROXY,
    bodyLimit: MAX_BODY_BYTES,
    // For the routes that have `takesLongUrl`.
    http: { maxHeaderSize: MAX_BODY_BYTES },
    frameworkErrors: (_error, request, reply) => void notFound(request, reply),
    requestTimeout: 30_000,
  });

  platform.tracing?.traceRequests(server);
  server.setNotFoundHandler(notFound);
  server.addContentTypeParser('application/json', { parseAs: 'string' }, jsonParser(server));
  readForwardedAddresses(server, platform);
  const isSecure = config.PUBLIC_URL.startsWith('https:');
  server.addHook('onRequest', (request, reply, done) => {
    const { raw } = reply;
    // On the raw response, so that the issuer's answers have them too.
    raw.setHeader('x-request-id', request.id).setHeader('x-content-type-options', 'nosniff');
    if (isSecure) raw.setHeader('strict-transport-security', 'max-age=31536000');
    if (hasOversizedHeaders(request))
      void reply.code(431).send('The URL and the headers are too long.');
    else workFor(() => callerOf(request.caller, request.ip), done, request);
  });
  logRequests(server);
  healthRoutes(server, platform);
  if (config.METRICS_TOKEN) {
    const { serveMetrics } = await import('./metrics.ts');
    serveMetrics(server, platform, config.METRICS_TOKEN);
  }
  return server;
}

export async function listen(server: FastifyInstance, { HOST, PORT }: Config): Promise<void> {
  await server.ready();
  await server.listen({ host: HOST, port: PORT }).catch((error: unknown) => {
    throw new SetupError(
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
        ? `Port ${PORT} is already in use. Stop what is using it, or set PORT to another.`
        : `Cannot listen on HOST ${HOST} and PORT ${PORT}: ${messageOf(error)}`,
    );
  });
}

/** Takes no new requests, and lets those in flight finish. */
export async function drain(server: FastifyInstance): Promise<void> {
  // Node closes only the connections that are idle at first, and keeps the others alive after.
  const closing = setInterval(() => server.server.closeIdleConnections(), 100);
  const deadline = setTimeout(() => server.server.closeAllConnections(), DRAIN_WITHIN_MS);
  try {
    await server.close();
  } finally {
    clearInterval(closing);
    clearTimeout(deadline);
  }
}
