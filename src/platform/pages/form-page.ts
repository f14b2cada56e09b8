import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Platform } from '../context.ts';
import type { Problem } from './form.ts';
import { problemOf } from './hosted-pages.ts';
import { sendPage, withContinue, type PageContent } from './layout.ts';

/** One request for a page. */
export interface Visit {
  request: FastifyRequest;
  reply: FastifyReply;
  /** A value from the posted form or else the URL. Missing or repeated, it counts as empty. */
  value: (name: string) => string;
  /** Why the form is being shown again. */
  problem?: Problem;
}

export type Outcome = PageContent | { redirectTo: string };

export interface FormPage {
  path: string;
  /**
   * Lets the browser keep the answer to a post, so that Back does not ask to send the form again.
   * Only for answers that show no secret.
   */
  allowsBack?: boolean;
  /** Changes nothing, because mail scanners and link previews open pages too. */
  show(visit: Visit): Outcome | Promise<Outcome>;
  /** If it throws an error of the catalogue, the form is shown again with that message. */
  submit(visit: Visit): Promise<Outcome>;
}

export function addFormPage(server: FastifyInstance, platform: Platform, page: FormPage): void {
  server.route({
    url: page.path,
    method: ['GET', 'POST'],
    async handler(request, reply) {
      const visit = { request, reply, value: (name: string) => submitted(request, name) };
      const showAgain = (error: unknown) =>
        page.show({ ...visit, problem: problemOf(error, reply) });
      const outcome =
        request.method === 'POST'
          ? await page.submit(visit).catch(showAgain)
          : await page.show(visit);
      if ('redirectTo' in outcome) return reply.redirect(outcome.redirectTo, 303);
      const headers =
        page.allowsBack && request.method === 'POST'
          ? { 'cache-control': 'private, no-cache' }
          : {};
      return sendPage(reply, await withContinue(platform, request, outcome), headers);
    },
  });
}

function submitted(request: FastifyRequest, name: string): string {
  const { body, query } = request as { [Part in 'body' | 'query']?: Record<string, unknown> };
  const value = body?.[name] ?? query?.[name];
  return typeof value === 'string' ? value : '';
}
