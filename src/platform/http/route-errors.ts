import type { FastifyReply, FastifyRequest } from 'fastify';
import { asAppError } from '../db/errors.ts';
import { clientFaultOf } from './client-fault.ts';
import type { RouteError } from './route.ts';

const STATUS: Record<string, number> = {
  BAD_USER_INPUT: 400,
  INVITATION_INVALID: 400,
  UNAUTHENTICATED: 401,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LAST_OWNER: 409,
  RATE_LIMITED: 429,
  SERVICE_UNAVAILABLE: 503,
};

/** Sets the status and the headers, and returns the body. */
export function describeError(
  error: unknown,
  request: FastifyRequest,
  reply: FastifyReply,
): RouteError {
  // The handler may have chosen another type before it failed.
  reply.type('application/json; charset=utf-8').removeHeader('content-disposition');
  const refusal = asAppError(error);
  if (refusal) {
    const { code, message, details } = refusal;
    if (details.retryAfter) reply.header('retry-after', details.retryAfter);
    if (code === 'UNAUTHENTICATED')
      reply.header('www-authenticate', 'Bearer error="invalid_token"');
    reply.code(STATUS[code] ?? 403);
    return { code, message, ...details };
  }
  const fault = clientFaultOf(error);
  reply.code(fault?.status ?? 500);
  if (fault) return { code: 'BAD_REQUEST', message: fault.message };
  request.log.error({ err: error }, 'internal error');
  return {
    code: 'INTERNAL_SERVER_ERROR',
    message: 'Internal server error.',
    requestId: request.id,
  };
}
