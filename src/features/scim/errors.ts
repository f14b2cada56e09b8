import type { FastifyReply } from 'fastify';
import { AppError, type RouteError } from '../../platform/index.ts';

export const MEDIA_TYPE = 'application/scim+json; charset=utf-8';

/** RFC 7644 section 3.12: `scimType` by our error code. */
const SCIM_TYPES: Record<string, string> = {
  BAD_USER_INPUT: 'invalidValue',
  BAD_REQUEST: 'invalidSyntax',
  INVALID_FILTER: 'invalidFilter',
  INVALID_PATH: 'invalidPath',
  NO_TARGET: 'noTarget',
};

export const badRequest = (
  code: 'BAD_REQUEST' | 'INVALID_FILTER' | 'INVALID_PATH' | 'NO_TARGET',
  message: string,
) => new AppError(code, message);

export function formatError({ code, message, field, requestId }: RouteError, reply: FastifyReply) {
  // A route answers 403 for a code that the platform does not know.
  if (code in SCIM_TYPES && reply.statusCode === 403) reply.code(400);
  reply.type(MEDIA_TYPE);
  // SCIM has no type for this one, and a vendor's log shows the detail.
  const detail = code === 'PLAN_LIMIT' ? `${code}: ${message}` : message;
  return {
    schemas: ['urn:ietf:params:scim:api:messages:2.0:Error'],
    status: String(reply.statusCode),
    scimType:
      code === 'CONFLICT' && field
        ? 'uniqueness'
        : reply.statusCode === 400
          ? SCIM_TYPES[code]
          : undefined,
    detail: requestId ? `${detail} (request ${requestId})` : detail,
  };
}
