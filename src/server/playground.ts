import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';
import { brand } from '../brand.ts';
import { importData } from '../features/import/import.service.ts';
import type { Context } from '../platform/context.ts';
import { html } from '../platform/pages/html.ts';
import { PAGE_HEADERS } from '../platform/pages/layout.ts';
import { packageFile } from '../platform/runtime/package-files.ts';

// The server's side of the development playground. Its source is in playground/.

const page = () =>
  html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Playground · ${brand.name}</title>
        <link rel="icon" href="/assets/logo.svg" />
        <link rel="stylesheet" href="/assets/pages.css" />
        <link rel="stylesheet" href="/dev/playground.css" />
        <script type="module" src="/dev/playground.js"></script>
      </head>
      <body data-brand="${JSON.stringify(brand)}">
        <noscript>The playground needs JavaScript.</noscript>
      </body>
    </html>`;

const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; font-src data:; img-src 'self' data:; frame-ancestors 'none'";

/** Its redirect URI follows PUBLIC_URL, so it is set at every start. */
export function registerPlaygroundClient(ctx: Context): Promise<void> {
  const home = [`${ctx.platform.config.PUBLIC_URL}/`];
  const client = { id: 'playground', name: 'Playground', type: 'spa' };
  return importData(ctx, {
    clients: [{ ...client, redirectUris: home, postLogoutRedirectUris: home }],
  });
}

export function playgroundRoutes(server: FastifyInstance, publicUrl: string): void {
  server.get('/', (request, reply) => {
    // Sign-in returns to PUBLIC_URL, and the SDK keeps its state per origin.
    if (request.host !== new URL(publicUrl).host && !request.url.includes('?')) {
      return reply.redirect(`${publicUrl}/?`);
    }
    const headers = { ...PAGE_HEADERS, 'content-security-policy': POLICY };
    return reply.headers(headers).type('text/html; charset=utf-8').send(page().markup);
  });
  for (const [file, type] of Object.entries({
    'playground.js': 'text/javascript',
    'playground.css': 'text/css',
  })) {
    server.get(`/dev/${file}`, async (_request, reply) =>
      reply
        .type(`${type}; charset=utf-8`)
        .send(await readFile(packageFile(`dist/playground/${file}`))),
    );
  }
}
