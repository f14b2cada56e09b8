import { randomUUID } from 'node:crypto';
import { fastify, LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import type { Config } from '../../config.ts';
import type { Platform } from '../context.ts';
import { messageOf, SetupError } from '../errors.ts';

export function createServer({ config, logger, database }: Platform): FastifyInstance {
  const loggerInstance: FastifyBaseLogger = logger;
  const server = fastify({
    loggerInstance,
    // Fastify's own lines hold the URL, and mailed links carry their secret there.
    logController: new LogController({
      disableRequestLogging: true,
      requestIdLogLabel: 'requestId',
    }),
    genReqId: () => randomUUID(),
    trustProxy: config.TRUST_PROXY,
  });

  server.get('/healthz', () => ({ status: 'ok' }));
  server.get('/readyz', async (_request, reply) => {
    const isReady = await database.acrossTenants.rows('SELECT 1').then(
      () => true,
      () => false,
    );
    return reply.code(isReady ? 200 : 503).send({ status: isReady ? 'ok' : 'no database' });
  });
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
