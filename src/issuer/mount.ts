import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type Provider from 'oidc-provider';
import type { KoaContextWithOIDC } from 'oidc-provider';
import type { Platform } from '../platform/context.ts';
import { showErrorsAsPages } from '../platform/pages/hosted-pages.ts';

const PATH = '/oidc';
const METADATA = '/.well-known/oauth-authorization-server';

/** Where an app may send the browser by a form as well as by a link. */
export const TAKES_FORMS = ['/auth', '/session/end'];

type Mounted = IncomingMessage & { fastifyRequest: FastifyRequest };

/** The Fastify request behind one of oidc-provider's, for its address and its logger. */
export const requestOf = ({ req }: { req: IncomingMessage }) => (req as Mounted).fastifyRequest;

export function seeOther(ctx: KoaContextWithOIDC, url: string): void {
  ctx.status = 303;
  ctx.redirect(url);
}

/** Hands everything under /oidc to whichever provider is the current one. */
export async function mountProvider(
  server: FastifyInstance,
  platform: Platform,
  current: () => Provider,
): Promise<void> {
  const { host, protocol } = new URL(platform.config.PUBLIC_URL);
  const handlers = new WeakMap<Provider, ReturnType<Provider['callback']>>();

  function handOver(
    request: FastifyRequest,
    reply: FastifyReply,
    url = request.url.slice(PATH.length),
  ) {
    const provider = current();
    const handle = handlers.get(provider) ?? provider.callback();
    handlers.set(provider, handle);

    const { raw } = request;
    Object.assign(raw, { baseUrl: PATH, url, fastifyRequest: request });
    // URLs and cookie flags follow PUBLIC_URL, never what a request claims about itself.
    raw.headers['x-forwarded-host'] = host;
    raw.headers['x-forwarded-proto'] = protocol.slice(0, -1);
    reply.hijack();
    void handle(raw, reply.raw);
  }

  // oidc-provider reads the bodies itself.
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', (_request, _body, done) => done(null));
  server.all(`${PATH}/*`, (request, reply) => handOver(request, reply));
  // RFC 8414 section 3.1 puts the issuer's path after the well-known one.
  server.all(METADATA + PATH, (request, reply) => handOver(request, reply, METADATA));

  await server.register((forms, _options, done) => {
    forms.addContentTypeParser(
      'application/x-www-form-urlencoded',
      { parseAs: 'string' },
      (_request, body, parsed) => parsed(null, body),
    );
    showErrorsAsPages(forms, platform);
    // They may hold an ID token, which grows with the user's organizations.
    const config = { takesLongUrl: true };
    for (const path of TAKES_FORMS) {
      forms.route({
        method: ['GET', 'POST'],
        url: PATH + path,
        config,
        handler: (request, reply) => handOver(request, reply),
      });
    }
    done();
  });
}
