import type { z } from 'zod';
import { AppError, badInput, refuseAll } from './errors.ts';

/** For `.refine()`: the reason that an app translates, and the words that complete "<field> …". */
export const because = (reason: Uppercase<string>, error: string) => ({
  error,
  params: { reason },
});

/** For `.superRefine()` on a list whose entries must each name something. */
export const unknownEntry = (entry: string, problem = 'does not exist') => ({
  code: 'custom' as const,
  message: `has "${entry}", which ${problem}`,
  params: { reason: 'UNKNOWN_VALUE' },
});

/** Returns the input in its stored form, or throws BAD_USER_INPUT that names every bad field. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
): z.output<Schema> {
  const result = schema.safeParse(input, { reportInput: true });
  // A long list can have an issue in each entry.
  const issues = new Map<string, z.core.$ZodIssue>();
  for (const issue of result.error?.issues ?? []) {
    const path = issue.path.filter((key) => typeof key === 'string').join('.') || 'input';
    if (!issues.has(path)) issues.set(path, issue);
  }
  refuseAll([...issues].map(([path, issue]) => refusalOf(path, issue)));
  return result.data as z.output<Schema>;
}

/** Returns what the checks return. If several find bad input, one error reports all of it. */
export function checkAll<Results extends unknown[]>(
  ...checks: { [Index in keyof Results]: () => Results[Index] }
): Results {
  const refusals: AppError[] = [];
  const results = checks.map((check) => {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof AppError && error.code === 'BAD_USER_INPUT')) throw error;
      refusals.push(error);
    }
  });
  refuseAll(refusals);
  return results as Results;
}

function refusalOf(path: string, issue: z.core.$ZodIssue): AppError {
  const isNoObject =
    issue.code === 'invalid_type' && issue.expected === 'object' && issue.path.length === 0;
  if (isNoObject) return badInput('input', 'must be an object');
  const field = issue.path.findLast((key) => typeof key === 'string') ?? 'input';
  const message = `${field} ${issue.message}.`;
  const fields = [{ field: path, reason: reasonOf(issue), message }];
  return new AppError('BAD_USER_INPUT', message, { field, fields });
}

function reasonOf(issue: z.core.$ZodIssue): Uppercase<string> {
  if (typeof issue.input === 'string' && issue.input.trim() === '') return 'REQUIRED';
  switch (issue.code) {
    case 'custom':
      return (issue.params?.reason as Uppercase<string> | undefined) ?? 'INVALID';
    case 'invalid_type':
      return issue.input == null ? 'REQUIRED' : 'INVALID';
    case 'invalid_format':
      return FORMATS[issue.format] ?? 'INVALID_FORMAT';
    case 'too_big':
      return TOO_BIG[issue.origin] ?? 'OUT_OF_RANGE';
    case 'too_small':
      return TOO_SMALL[issue.origin] ?? 'OUT_OF_RANGE';
    default:
      return 'INVALID';
  }
}

type Reasons = Record<string, Uppercase<string>>;
const FORMATS: Reasons = { email: 'INVALID_EMAIL', url: 'INVALID_URL' };
const TOO_BIG: Reasons = { string: 'TOO_LONG', array: 'TOO_MANY' };
const TOO_SMALL: Reasons = { string: 'TOO_SHORT', array: 'TOO_FEW' };
