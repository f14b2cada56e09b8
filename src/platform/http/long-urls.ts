import type { FastifyRequest } from 'fastify';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Its URL does not count towards the limit on headers. */
    takesLongUrl?: boolean;
  }
}

/** Node's own default. Our server raises that for every route, which only a few need. */
const MAX_HEADER_BYTES = 16 * 1024;

export function hasOversizedHeaders({ raw, url, routeOptions }: FastifyRequest): boolean {
  const headerBytes = raw.rawHeaders.reduce((sum, text) => sum + text.length, 0);
  return headerBytes + (routeOptions.config.takesLongUrl ? 0 : url.length) > MAX_HEADER_BYTES;
}
