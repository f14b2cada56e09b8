import { GraphQLError, Kind, type GraphQLFormattedError } from 'graphql';
import { asAppError } from '../../db/errors.ts';
import type { RequestContext } from '../../graphql/request-context.ts';
import { locationsOf } from '../limits/long-documents.ts';

const MASKED = 'INTERNAL_SERVER_ERROR';

/** Errors that are meant for the caller go out as they are. Any other is logged and masked. */
export function formatError(
  thrown: unknown,
  request: RequestContext['request'],
): GraphQLFormattedError {
  const located = thrown instanceof GraphQLError ? thrown : undefined;
  const cause = located?.originalError ?? thrown;
  const place = { locations: located && locationsOf(located), path: located?.path };

  const known = asAppError(cause);
  if (known) {
    if (known.cause) request.log.warn({ err: known.cause }, known.message);
    return { message: known.message, ...place, extensions: known.extensions };
  }
  if (located && isAboutArguments(located)) {
    const message = shortened(located.message);
    const field = fieldNamedIn(message);
    const reason = /was not provided|not (to )?be null/.test(message) ? 'REQUIRED' : 'INVALID';
    const fields = field === undefined ? [] : [{ field, reason, message }];
    return { message, ...place, extensions: { code: 'BAD_USER_INPUT', field, fields } };
  }
  if (located && isForTheCaller(located)) {
    const extensions = { code: MASKED, ...located.extensions, http: undefined };
    const message = located.path ? located.message : shortened(located.message);
    return { message, ...place, extensions };
  }
  request.log.error({ err: cause }, 'internal error');
  return {
    message: 'Internal server error.',
    ...place,
    extensions: { code: MASKED, requestId: request.id },
  };
}

/** graphql-js quotes names and values whole, and can do so in each of a hundred errors. */
export const shortened = (message: string) =>
  message.length > 2_000 ? `${message.slice(0, 1_000)} … ${message.slice(-1_000)}` : message;

/** graphql-ws wants error objects, and formats them itself. */
export function asGraphQLError(formatted: GraphQLFormattedError): GraphQLError {
  const error = new GraphQLError(formatted.message, { extensions: formatted.extensions });
  return Object.assign(error, { toJSON: () => formatted });
}

/** As in Apollo's manual: a `GraphQLError` that was given a code or an HTTP status. */
function isForTheCaller({ extensions, originalError: cause }: GraphQLError): boolean {
  // graphql-js copies the extensions of whatever is thrown, another API's error included.
  if (cause && !(cause instanceof GraphQLError) && 'extensions' in cause) return false;
  return Boolean(extensions.code ?? extensions.http) && extensions.code !== MASKED;
}

/** graphql-js refused a variable or an argument before any resolver saw it. */
function isAboutArguments({ nodes, message, originalError, extensions }: GraphQLError): boolean {
  const { code } = extensions;
  if (nodes?.[0]?.kind === Kind.VARIABLE_DEFINITION) return !code || code === 'BAD_USER_INPUT';
  const isFromResolver = originalError !== undefined && !(originalError instanceof GraphQLError);
  return (
    !isFromResolver && !code && /^(Argument "|Too many errors processing variables)/.test(message)
  );
}

function fieldNamedIn(message: string): string | undefined {
  const patterns = [/ at "[^"]*\.(\w+)(?:\[\d+\])*";/, /; Field "(\w+)"/, /^\w+ "\$?(\w+)"/];
  return patterns.map((pattern) => pattern.exec(message)?.[1]).find(Boolean);
}
