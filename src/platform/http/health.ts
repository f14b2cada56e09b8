import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import type { Platform } from '../context.ts';

const READY_WITHIN_MS = 2_000;

export function healthRoutes(server: FastifyInstance, { database }: Platform): void {
  server.get('/healthz', () => ({ status: 'ok' }));

  server.get('/readyz', async (_request, reply) => {
    const answered = database.acrossTenants.rows('SELECT 1').then(
      () => true,
      () => false,
    );
    const isReady = await Promise.race([answered, sleep(READY_WITHIN_MS, false, { ref: false })]);
    return reply.code(isReady ? 200 : 503).send({ status: isReady ? 'ok' : 'no database' });
  });
}
