import type { FastifyReply } from 'fastify';
import { brand } from '../../brand.ts';
import { html, type Html } from './html.ts';

export interface PageContent {
  title: string;
  body: Html;
  isWide?: boolean;
}

// No form-action: browsers apply it to the redirects that lead back to the app, too.
export const PAGE_HEADERS = {
  'content-security-policy':
    "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; frame-ancestors 'none'",
  'cache-control': 'no-store',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
};

export function renderPage({ title, body, isWide }: PageContent): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="robots" content="noindex" />
        <title>${title} · ${brand.name}</title>
        <link rel="icon" href="/assets/logo.svg" />
        <link rel="stylesheet" href="/assets/pages.css" />
      </head>
      <body class="${isWide ? 'wide' : 'narrow'}">
        <header class="brand">
          <svg viewBox="0 0 24 24" aria-hidden="true"><path d="${brand.logoPath}" /></svg>
          ${brand.name}
        </header>
        <main class="card">
          <h1>${title}</h1>
          ${body}
        </main>
      </body>
    </html>`.markup;
}

export function sendPage(reply: FastifyReply, content: PageContent): FastifyReply {
  return reply.headers(PAGE_HEADERS).type('text/html; charset=utf-8').send(renderPage(content));
}

export const notice = (title: string, message: string): PageContent => ({
  title,
  body: html`<p>${message}</p>`,
});
