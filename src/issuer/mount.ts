import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type Provider from 'oidc-provider';
import type { Config } from '../platform/settings/parse-config.ts';

const PATH = '/oidc';

type Mounted = IncomingMessage & { fastifyRequest: FastifyRequest };

/** The Fastify request behind one of oidc-provider's, for its address and its logger. */
export const requestOf = ({ req }: { req: IncomingMessage }) => (req as Mounted).fastifyRequest;

/** Hands everything under /oidc, body unread, to whichever provider is the current one. */
export function mountProvider(server: FastifyInstance, config: Config, current: () => Provider) {
  const { host, protocol } = new URL(config.PUBLIC_URL);
  const handlers = new WeakMap<Provider, ReturnType<Provider['callback']>>();

  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', (_request, _body, done) => done(null));
  server.all(`${PATH}/*`, (request, reply) => {
    const provider = current();
    const handle = handlers.get(provider) ?? provider.callback();
    handlers.set(provider, handle);

    const { raw, url } = request;
    Object.assign(raw, { baseUrl: PATH, url: url.slice(PATH.length), fastifyRequest: request });
    // URLs and cookie flags follow PUBLIC_URL, never what a request claims about itself.
    raw.headers['x-forwarded-host'] = host;
    raw.headers['x-forwarded-proto'] = protocol.slice(0, -1);
    reply.hijack();
    void handle(raw, reply.raw);
  });
}
