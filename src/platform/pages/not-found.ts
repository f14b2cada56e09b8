import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Platform } from '../context.ts';
import { notice, sendPage, withContinue } from './layout.ts';
import { textsFor } from './reader.ts';

export const wantsPage = ({ headers }: FastifyRequest) =>
  headers.accept?.includes('text/html') ?? false;

export function notFoundPage(request: FastifyRequest) {
  const { errors } = textsFor({ request });
  return notice(errors.notFound, errors.checkAddress);
}

/** A page for a browser, and Fastify's usual JSON for a program. */
export const answerUnknownAddress =
  (platform: Platform) => async (request: FastifyRequest, reply: FastifyReply) => {
    reply.code(404);
    if (wantsPage(request))
      return sendPage(reply, await withContinue(platform, request, notFoundPage(request)));
    const message = `Route ${request.method}:${request.url} not found`;
    return reply.send({ message, error: 'Not Found', statusCode: 404 });
  };
