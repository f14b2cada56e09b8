import cookie from '@fastify/cookie';
import csrfProtection from '@fastify/csrf-protection';
import formbody from '@fastify/formbody';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Platform } from '../context.ts';
import { asAppError } from '../db/errors.ts';
import type { AppError } from '../errors.ts';
import { clientFaultOf } from '../http/client-fault.ts';
import type { Problem } from './form.ts';
import { textsIn, translateError } from './languages.ts';
import { notice, sendPage, withContinue, type PageContent } from './layout.ts';
import { readerOf, textsFor } from './reader.ts';

const STATUS: Record<string, number> = {
  FORBIDDEN: 403,
  CONFLICT: 409,
  RATE_LIMITED: 429,
  SERVICE_UNAVAILABLE: 503,
};

export const cookieOptions = ({ config }: Platform) =>
  ({
    path: '/',
    signed: true,
    httpOnly: true,
    sameSite: 'lax',
    secure: config.PUBLIC_URL.startsWith('https:'),
  }) as const;

/** Gives every route of this scope form parsing, CSRF protection and errors as pages. */
export async function hostPages(server: FastifyInstance, platform: Platform): Promise<void> {
  const cookieOpts = cookieOptions(platform);
  server.removeAllContentTypeParsers();
  await server.register(formbody);
  await server.register(cookie, { secret: platform.vault.cookieKeys });
  await server.register(csrfProtection, {
    cookieOpts,
    // The prefix keeps a sibling subdomain from planting a cookie of its own.
    cookieKey: cookieOpts.secure ? '__Host-csrf' : '_csrf',
  });
  server.addHook('preHandler', (request, reply, done) => {
    if (request.method === 'POST') server.csrfProtection(request, reply, done);
    else done();
  });
  showErrorsAsPages(server, platform);
}

export function showErrorsAsPages(server: FastifyInstance, platform: Platform): void {
  server.setErrorHandler(async (error, request, reply) =>
    sendPage(reply, await withContinue(platform, request, explain(error, request, reply))),
  );
}

/** For a form that is shown again: sets the status and returns the refusal, or throws it on. */
export function problemOf(error: unknown, reply: FastifyReply): Problem {
  const refusal = asAppError(error);
  if (!refusal) throw error;
  setStatus(reply, refusal);
  const message = translateError(textsIn(readerOf(reply.request)), refusal);
  return {
    message: message.charAt(0).toUpperCase() + message.slice(1),
    field: refusal.details.field,
  };
}

function setStatus(reply: FastifyReply, { code, details }: AppError): void {
  reply.code(STATUS[code] ?? 400);
  if (details.retryAfter) reply.header('retry-after', details.retryAfter);
}

function explain(error: unknown, request: FastifyRequest, reply: FastifyReply): PageContent {
  const t = textsFor({ request });
  const refusal = asAppError(error);
  if (refusal) {
    setStatus(reply, refusal);
    return notice(t.errors.failed, translateError(t, refusal));
  }
  const fault = clientFaultOf(error);
  reply.code(fault?.status ?? 500);
  if (fault) return notice(t.errors.expired, t.errors.tryAgain);
  request.log.error({ err: error }, 'internal error');
  return notice(t.errors.internal, t.errors.requestId(request.id));
}
