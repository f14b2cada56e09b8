import type { FastifyReply, FastifyRequest } from 'fastify';
import { brand } from '../../brand.ts';
import type { Platform } from '../context.ts';
import { html, type Html } from './html.ts';
import { textsIn } from './languages.ts';
import { appAddress, readerOf } from './reader.ts';

export interface PageContent {
  title: string;
  body: Html;
  isWide?: boolean;
  /** Nothing is left to do here, so the page gets a button that leads on to the app. */
  isEnd?: boolean;
  /** The path of a script of ours. A page without one may run none. */
  script?: string;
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

export function renderPage({ title, body, isWide, script }: PageContent, language = 'en'): string {
  return html`<!doctype html>
    <html lang="${language}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="robots" content="noindex" />
        <title>${title} · ${brand.name}</title>
        <link rel="icon" href="/assets/logo.svg" />
        <link rel="stylesheet" href="/assets/pages.css" />
        ${script && html`<script defer src="${script}"></script>`}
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

export function sendPage(reply: FastifyReply, content: PageContent, headers = {}): FastifyReply {
  const page = renderPage(content, readerOf(reply.request).language);
  const policy =
    PAGE_HEADERS['content-security-policy'] + (content.script ? "; script-src 'self'" : '');
  return reply
    .headers({ ...PAGE_HEADERS, 'content-security-policy': policy, ...headers })
    .type('text/html; charset=utf-8')
    .send(page);
}

export const notice = (title: string, message: string): PageContent => ({
  title,
  body: html`<p>${message}</p>`,
  isEnd: true,
});

export const links = (...targets: { href: string; label: string }[]) =>
  html`<p class="links">
    ${targets.map(({ href, label }) => html`<a href="${href}">${label}</a> `)}
  </p>`;

export const withLink = (page: PageContent, href: string, label: string): PageContent => ({
  ...page,
  body: html`${page.body} ${links({ href, label })}`,
});

export async function withContinue(
  platform: Platform,
  request: FastifyRequest,
  content: PageContent,
): Promise<PageContent> {
  const href = content.isEnd && (await appAddress(platform, request));
  if (!href) return content;
  const { language, continue: label } = textsIn(readerOf(request));
  return {
    ...content,
    body: html`${content.body} <a class="button" lang="${language}" href="${href}">${label}</a>`,
  };
}
