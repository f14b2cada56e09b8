import {
  GraphQLError,
  Kind,
  type ExecutionResult,
  type FormattedExecutionResult,
  type GraphQLFormattedError,
} from 'graphql';
import { asAppError } from '../db/errors.ts';
import type { RequestContext } from './request-context.ts';

/** Errors from the catalogue go out as they are. Any other is logged and masked. */
export function formatError(
  thrown: unknown,
  request: RequestContext['request'],
): GraphQLFormattedError {
  const located = thrown instanceof GraphQLError ? thrown : undefined;
  const cause = located?.originalError ?? thrown;
  const place = { locations: located?.locations, path: located?.path };

  const known = asAppError(cause);
  if (known) {
    if (known.cause) request.log.warn({ err: known.cause }, known.message);
    return { message: known.message, ...place, extensions: known.extensions };
  }
  if (located && isAboutArguments(located)) {
    const extensions = { code: 'BAD_USER_INPUT', field: fieldNamedIn(located.message) };
    return { message: located.message, ...place, extensions };
  }
  request.log.error({ err: cause }, 'internal error');
  return {
    message: 'Internal server error.',
    ...place,
    extensions: { code: 'INTERNAL_SERVER_ERROR', requestId: request.id },
  };
}

/** graphql-ws wants error objects, and formats them itself. */
export function asGraphQLError(formatted: GraphQLFormattedError): GraphQLError {
  const error = new GraphQLError(formatted.message, { extensions: formatted.extensions });
  return Object.assign(error, { toJSON: () => formatted });
}

export function asResult({ data, errors }: FormattedExecutionResult): ExecutionResult {
  return { data, errors: errors?.map(asGraphQLError) };
}

/** graphql-js refused a variable or an argument before any resolver saw it. */
function isAboutArguments({ nodes, message, originalError }: GraphQLError): boolean {
  if (nodes?.[0]?.kind === Kind.VARIABLE_DEFINITION) return true;
  const isFromResolver = originalError !== undefined && !(originalError instanceof GraphQLError);
  return !isFromResolver && /^(Argument "|Too many errors processing variables)/.test(message);
}

function fieldNamedIn(message: string): string | undefined {
  const patterns = [/ at "[^"]*\.(\w+)[^."]*";/, /; Field "(\w+)"/, /^\w+ "\$?(\w+)"/];
  return patterns.map((pattern) => pattern.exec(message)?.[1]).find(Boolean);
}
