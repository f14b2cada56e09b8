import { HeaderMap, type HTTPGraphQLHead } from '@apollo/server';
import { GraphQLError, type FormattedExecutionResult } from 'graphql';
import { asAppError } from '../../db/errors.ts';
import { clientFaultOf } from '../../http/client-fault.ts';

const STATUS_OF_REFUSED_REQUEST: Record<string, number> = {
  UNAUTHENTICATED: 401,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  SERVICE_UNAVAILABLE: 503,
};

/** Errors in single fields leave the status at 200. A request refused as a whole does not. */
export function httpHeadOf(
  result: FormattedExecutionResult,
  hasCommitted: boolean,
): HTTPGraphQLHead {
  const extensions = result.errors?.map((error) => error.extensions ?? {}) ?? [];
  const codes = extensions.map(({ code }) => String(code));
  const retryAfter = Math.max(0, ...extensions.map((error) => Number(error.retryAfter ?? 0)));

  let status = 200;
  if (result.data === undefined) status = STATUS_OF_REFUSED_REQUEST[codes[0] ?? ''] ?? 400;
  // A 503 invites a retry, which would repeat any field that has already committed.
  else if (codes.includes('SERVICE_UNAVAILABLE') && !hasCommitted) status = 503;

  const headers = new HeaderMap();
  if (status === 401) headers.set('www-authenticate', 'Bearer error="invalid_token"');
  if (retryAfter > 0) headers.set('retry-after', String(retryAfter));
  return { status, headers };
}

export const badRequest = (message: string) =>
  new GraphQLError(message, { extensions: { code: 'BAD_REQUEST', http: { status: 400 } } });

/** Runs a check whose failure refuses the whole request. */
export async function refusing<Result>(check: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await check();
  } catch (error) {
    throw withStatus(error);
  }
}

/** Apollo answers 500 unless the error names another status. */
function withStatus(error: unknown): unknown {
  const fault = clientFaultOf(error);
  if (fault) {
    const code = fault.status === 413 ? 'QUERY_TOO_COMPLEX' : 'BAD_REQUEST';
    return new GraphQLError(fault.message, {
      extensions: { code, http: { status: fault.status } },
    });
  }
  const known = asAppError(error);
  if (!known) return error;
  const http = httpHeadOf({ errors: [known.toJSON()] }, false);
  return new GraphQLError(known.message, {
    originalError: known,
    extensions: { ...known.extensions, http },
  });
}
