import pg from 'pg';
import { EntityNotFoundError, QueryFailedError } from 'typeorm';
import { AppError, conflict, forbidden, notFound, unavailable } from '../errors.ts';

const driverErrorOf = (error: unknown): unknown =>
  error instanceof QueryFailedError ? error.driverError : error;

export function violates(error: unknown, constraint: string): boolean {
  const cause = driverErrorOf(error);
  return cause instanceof pg.DatabaseError && cause.constraint === constraint;
}

/** A value that its column's type cannot take: SQLSTATE class 22. */
export function isInvalidValue(error: unknown): boolean {
  const cause = driverErrorOf(error);
  return cause instanceof pg.DatabaseError && cause.code?.startsWith('22') === true;
}

export function lacksPrivilege(error: unknown): boolean {
  const cause = driverErrorOf(error);
  return cause instanceof pg.DatabaseError && cause.code === '42501';
}

/** What PostgreSQL adds to its message, such as the view that depends on a column. */
export function detailOf(error: unknown): string[] {
  const cause = driverErrorOf(error);
  return cause instanceof pg.DatabaseError && cause.detail ? cause.detail.split('\n') : [];
}

/** For `.catch()`: gives the breach of one constraint a message of its own. */
export function onViolation(constraint: string, replacement: () => AppError) {
  return (error: unknown): never => {
    throw violates(error, constraint) ? replacement() : error;
  };
}

/** What to tell the caller about an error, or nothing if the fault is ours and is to be masked. */
export function asAppError(error: unknown): AppError | undefined {
  const cause = driverErrorOf(error);
  if (cause instanceof AppError) return cause;
  if (cause instanceof EntityNotFoundError) return notFound('Something that this needs was');
  if (!(cause instanceof pg.DatabaseError)) return undefined;
  switch (cause.code) {
    case '22021': // character_not_in_repertoire
    case '22P05': // untranslatable_character
      return new AppError('BAD_USER_INPUT', 'The input has a character that cannot be stored.');
    case '22P02': // invalid_text_representation
      return cause.routine === 'string_to_uuid' ? notFound('That id was') : undefined;
    case '23505': // unique_violation
      return conflict('That already exists.');
    case '23503': // foreign_key_violation
      return conflict('Something that this change depends on has just been changed or removed.');
    case 'TN403': // This and the next come from the triggers of sharing.
      return forbidden(cause.message);
    case 'TN404':
      return notFound('Something that this needs was');
    case '42501': // insufficient_privilege, here for a row under a parent that is hidden or missing
      return cause.routine === 'ExecWithCheckOptions' &&
        /\b(follows_|sharing\b)/.test(cause.message)
        ? notFound('Something that this needs was')
        : undefined;
    case '40P01': // deadlock_detected
    case '55P03': // lock_not_available
    case '57014': // query_canceled
      return unavailable('The database was too busy to finish this in time. Try again.', cause);
    default:
      return undefined;
  }
}
