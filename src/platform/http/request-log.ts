import type { FastifyInstance, FastifyRequest } from 'fastify';

declare module 'fastify' {
  interface FastifyRequest {
    /** What the request's log line says, once a handler knows it. */
    logAs?: { route?: string; actor?: string; client?: string; organization?: string };
  }
}

export const PROBES = ['/healthz', '/readyz', '/metrics'];

/** The route's pattern, never the URL: mailed links and sign-ins carry secrets there. */
export const routeOf = (request: FastifyRequest) =>
  request.logAs?.route ?? request.routeOptions.url ?? 'unknown';

export function logRequests(server: FastifyInstance): void {
  server.addHook('onResponse', (request, reply, done) => {
    const route = routeOf(request);
    const line = {
      method: request.method,
      route,
      status: reply.statusCode,
      ms: Math.round(reply.elapsedTime),
      ...request.logAs,
    };
    request.log[PROBES.includes(route) ? 'debug' : 'info'](line, 'request');
    done();
  });
}
