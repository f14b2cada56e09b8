import { CombinedGraphQLErrors } from '@apollo/client';

/** One of the API's errors, with its `extensions` beside its message. */
export interface ApiError {
  message: string;
  path: readonly (string | number)[];
  code?: string;
  reason?: string;
  field?: string;
  fields?: { field: string; reason: string; message: string }[];
  /** In seconds. */
  retryAfter?: number;
}

/** What the API said. The list is empty for any other error, such as a lost connection. */
export const apiErrors = (error: unknown): ApiError[] =>
  (CombinedGraphQLErrors.is(error) ? error.errors : []).map(({ message, path, extensions }) => ({
    ...extensions,
    message,
    path: path ?? [],
  }));

/** Goes by OAuth's own fields, which a browser's error and a machine's both have. */
const isTokenRefused = (error: unknown): error is { error_description?: string | null } =>
  error instanceof Error && 'error' in error && error.error === 'access_denied';

/** The issuer and the API each have their own way to name a condition that the sign-in misses. */
const misses = (error: unknown, condition: string) =>
  (isTokenRefused(error) && !!error.error_description?.startsWith(`${condition}:`)) ||
  apiErrors(error).some(({ code }) => code === condition);

/** The issuer refuses the organization's token, or the API a field that needs no permission. */
const isRefused = (error: unknown) =>
  isTokenRefused(error) ||
  apiErrors(error).some(
    ({ code, path }) =>
      code === 'FORBIDDEN' && ['organization', 'organizationEvents'].includes(path.join('.')),
  );

/** Unless `REMOVED`, the user is still a member. Where something is required, such a sign-in gets in. */
export type AccessEnd = 'REMOVED' | 'MFA_REQUIRED' | 'SSO_REQUIRED' | 'ORGANIZATION_SUSPENDED';

/** Why the organization is closed to the user, if the error says that it is. */
export function accessEndOf(error: unknown): AccessEnd | undefined {
  if (misses(error, 'ORGANIZATION_SUSPENDED')) return 'ORGANIZATION_SUSPENDED';
  if (misses(error, 'MFA_REQUIRED')) return 'MFA_REQUIRED';
  if (misses(error, 'SSO_REQUIRED')) return 'SSO_REQUIRED';
  return isRefused(error) ? 'REMOVED' : undefined;
}

type Problem = { field?: string; message: string };

export interface Problems {
  /** By the name of the input. */
  fields: Record<string, string>;
  general?: string;
}

/** A message for each of a form's `inputs` that is wrong, and one for everything else. */
export function problemsOf(error: unknown, inputs: string[] = []): Problems {
  const errors = apiErrors(error);
  if (errors.length === 0) return { fields: {}, general: describe(error) };

  const fields: Problems['fields'] = {};
  const others = new Set<string>();
  const problems = errors.flatMap<Problem>((it) => (it.fields?.length ? it.fields : it));
  for (const { field, message } of problems) {
    if (field && inputs.includes(field)) fields[field] ??= message;
    else others.add(message);
  }
  return { fields, general: [...others].join(' ') || undefined };
}

// A TypeError is how fetch reports that it got no answer.
const describe = (error: unknown) =>
  error instanceof Error && !(error instanceof TypeError)
    ? error.message
    : 'The server cannot be reached. Check your connection, and try again.';
