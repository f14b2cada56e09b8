import { GraphQLError } from 'graphql';

/** The catalogue of `extensions.code` values. docs/permissions.md explains each. */
export type ErrorCode =
  | 'UNAUTHENTICATED'
  | 'REAUTHENTICATION_REQUIRED'
  | 'FORBIDDEN'
  | 'NOT_FOUND'
  | 'BAD_USER_INPUT'
  | 'CONFLICT'
  | 'LAST_OWNER'
  | 'INVITATION_INVALID'
  | 'IDEMPOTENCY_KEY_REUSED'
  | 'IDEMPOTENCY_IN_PROGRESS'
  | 'IDEMPOTENCY_ANSWER_LOST'
  | 'RATE_LIMITED'
  | 'QUERY_TOO_COMPLEX'
  | 'SERVICE_UNAVAILABLE';

/** One bad field of an input. An app translates `reason`, which docs/permissions.md lists. */
export interface FieldProblem {
  field: string;
  reason: Uppercase<string>;
  message: string;
}

export interface ErrorDetails {
  field?: string;
  fields?: readonly FieldProblem[];
  reason?: 'STALE_TOKEN' | 'CONFINED_SIGN_IN';
  requiredScopes?: readonly string[];
  requiredApiPermissions?: readonly { resource: string; name: string }[];
  retryAfter?: number;
}

/** An error that is meant for the caller. Every other error is logged and masked. */
export class AppError extends GraphQLError {
  constructor(
    /** One of the catalogue, or a feature's own. */
    readonly code: ErrorCode | Uppercase<string>,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    const { field } = details;
    const fields = field === undefined ? [] : [{ field, reason: 'INVALID', message }];
    super(message, {
      extensions: { code, ...(code === 'BAD_USER_INPUT' && { fields }), ...details },
    });
  }
}

export const unauthenticated = (message: string) => new AppError('UNAUTHENTICATED', message);

export const forbidden = (message: string, requiredScopes: readonly string[] = []) =>
  new AppError('FORBIDDEN', message, { requiredScopes });

export const notFound = (what: string) => new AppError('NOT_FOUND', `${what} not found.`);

/** `problem` completes the sentence "<field> …". */
export function badInput(field: string, problem: string, reason: Uppercase<string> = 'INVALID') {
  const message = `${field} ${problem}.`;
  return new AppError('BAD_USER_INPUT', message, { field, fields: [{ field, reason, message }] });
}

/** Throws the errors as one, if there are any. `message` and `field` are those of the first. */
export function refuseAll([first, ...others]: readonly AppError[]): void {
  if (!first) return;
  const all = [first, ...others].flatMap(({ details }) => details.fields ?? []);
  const fields = all.filter(
    ({ field }, index) => all.findIndex((it) => it.field === field) === index,
  );
  throw new AppError(first.code, first.message, { ...first.details, fields });
}

export const conflict = (message: string, field?: string) =>
  new AppError('CONFLICT', message, { field });

export const unavailable = (message: string, cause?: unknown) =>
  Object.assign(new AppError('SERVICE_UNAVAILABLE', message, { retryAfter: 1 }), { cause });

/** Something that whoever runs the program must mend. The CLI prints it without a stack. */
export class SetupError extends Error {
  constructor(
    summary: string,
    readonly problems: readonly string[] = [],
  ) {
    super([summary, ...problems.map((problem) => `  ${problem}`)].join('\n'));
  }
}

export function messageOf(error: unknown): string {
  // Node reports a refused connection to a name with several addresses as one blank error.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
