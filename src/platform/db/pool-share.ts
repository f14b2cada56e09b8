import { AppError } from '../errors.ts';
import { currentCaller, workScope } from './work-scope.ts';

/** A new transaction that names these `shares` could wait for the lock. */
export class NoRoomToWait extends AppError {
  constructor(readonly shares: readonly string[]) {
    super('SERVICE_UNAVAILABLE', 'The organization is busy. Try again.', { retryAfter: 1 });
  }
}

/** The share of the pool for work that names none. */
export function defaultShare(authorId?: string): string {
  const share = authorId ?? currentCaller() ?? 'unattributed';
  // Transactions that fill a share would wait for ever for a second connection from it.
  return workScope.getStore()?.ctx ? `${share}, second connection` : share;
}
