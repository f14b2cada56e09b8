import { unavailable } from '../errors.ts';
import { currentCaller, workScope } from './work-scope.ts';

export const shareIsFull = () =>
  unavailable('Too many of your requests are running at once. Try again.');

/** The share of the pool for work that names none. */
export function defaultShare(authorId?: string): string {
  const share = authorId ?? currentCaller() ?? 'unattributed';
  // Transactions that fill a share would wait for ever for a second connection from it.
  return workScope.getStore()?.ctx ? `${share}, second connection` : share;
}
