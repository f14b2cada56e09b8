import cors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';

/** Lets the pages of registered apps call the routes of this scope. */
export async function allowOrigins(
  server: FastifyInstance,
  isAllowed: (origin: string) => Promise<boolean>,
) {
  await server.register(cors, {
    origin: async (origin: string | undefined) => origin !== undefined && isAllowed(origin),
    methods: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
    exposedHeaders: [
      'Content-Disposition',
      'Idempotent-Replayed',
      'Retry-After',
      'WWW-Authenticate',
      'X-Request-Id',
    ],
    maxAge: 600,
  });
}
