import { badInput } from '../errors.ts';
import { isUuid } from '../input.ts';

/** What a list is sorted by. Its name goes into the cursor, which then fits no other list. */
export interface Ordering {
  list: string;
  isKey?: (key: string) => boolean;
}

export const encodeCursor = ({ list }: Ordering, key: string) =>
  Buffer.from(`${list}:${key}`).toString('base64url');

export function decodeCursor(ordering: Ordering, cursor: string, field = 'after'): string {
  const { list, isKey = isUuid } = ordering;
  const key = Buffer.from(cursor, 'base64url')
    .toString()
    .slice(list.length + 1);
  if (isKey(key) && encodeCursor(ordering, key) === cursor) return key;
  throw badInput(field, 'is not a cursor of this list', 'INVALID_CURSOR');
}
