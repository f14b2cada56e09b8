import type { FormattedExecutionResult } from 'graphql';

export interface HttpHead {
  status: number;
  headers: Record<string, string>;
}

const STATUS_OF_REFUSED_REQUEST: Record<string, number> = {
  UNAUTHENTICATED: 401,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  SERVICE_UNAVAILABLE: 503,
};

/** Errors in single fields leave the status at 200. A request refused as a whole does not. */
export function httpHeadOf(result: FormattedExecutionResult, hasCommitted: boolean): HttpHead {
  const extensions = result.errors?.map((error) => error.extensions ?? {}) ?? [];
  const codes = extensions.map(({ code }) => String(code));
  const retryAfter = Math.max(0, ...extensions.map((error) => Number(error.retryAfter ?? 0)));

  let status = 200;
  if (result.data === undefined) status = STATUS_OF_REFUSED_REQUEST[codes[0] ?? ''] ?? 400;
  // A 503 invites a retry, which would repeat any field that has already committed.
  else if (codes.includes('SERVICE_UNAVAILABLE') && !hasCommitted) status = 503;

  return {
    status,
    headers: {
      'cache-control': 'no-store',
      ...(status === 401 && { 'www-authenticate': 'Bearer error="invalid_token"' }),
      ...(retryAfter > 0 && { 'retry-after': String(retryAfter) }),
    },
  };
}
