import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import proxyAddr from '@fastify/proxy-addr';
import type { FastifyInstance } from 'fastify';
import type { Platform } from '../context.ts';
import { dropForwardedPorts } from './forwarded-ports.ts';

const WARN_EVERY_MS = 60_000;

/** Not read, because a proxy that does not set them passes on whatever a visitor has put there. */
const OTHER_HEADERS = ['forwarded', 'x-real-ip'];

/** A stranger on the internet can send the header too, and proves nothing by it. */
const isNearby = proxyAddr.compile(['loopback', 'uniquelocal']);

/** Makes the visitor's address readable, for requests and sockets, and warns if it is not. */
export function readForwardedAddresses(server: FastifyInstance, { config, logger }: Platform) {
  const isTrusted = proxyAddr.compile(config.TRUST_PROXY ?? []);
  let quietUntil = 0;

  function problemOf(request: IncomingMessage): string | undefined {
    const { headers, socket } = request;
    const peer = socket.remoteAddress;
    if (!peer) return undefined;
    if (!isTrusted(peer, 0)) {
      const isProxy = 'x-forwarded-for' in headers && isNearby(peer, 0);
      return isProxy ? `${peer} sends X-Forwarded-For, but is not in TRUST_PROXY` : undefined;
    }
    const visitor = proxyAddr(request, isTrusted);
    if (!isIP(visitor))
      return `X-Forwarded-For has "${visitor.slice(0, 100)}", which is no address`;
    const other = !headers['x-forwarded-for'] && OTHER_HEADERS.find((name) => name in headers);
    return other ? `the proxy sets ${other}, but only X-Forwarded-For is read` : undefined;
  }

  function read(request: IncomingMessage): void {
    const { headers } = request;
    if (!headers['x-forwarded-for'] && !OTHER_HEADERS.some((name) => name in headers)) return;
    dropForwardedPorts(request);
    const problem = Date.now() >= quietUntil && problemOf(request);
    if (!problem) return;
    quietUntil = Date.now() + WARN_EVERY_MS;
    logger.warn({ problem }, "cannot read a visitor's address, so visitors share their limits");
  }

  server.addHook('onRequest', (request, _reply, done) => {
    read(request.raw);
    done();
  });
  server.server.prependListener('upgrade', read);
}
