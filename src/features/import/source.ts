export type { ReadSource, Source } from '../../platform/importer.ts';

const MOST_NAMED = 10;

/** A note for each list that is not empty, with its length and its first entries. */
export const listed = (lists: Record<string, string[]>) =>
  Object.entries(lists).flatMap(([what, all]) => {
    const more = all.length > MOST_NAMED ? `, and ${all.length - MOST_NAMED} more` : '';
    return all.length > 0
      ? `${what} (${all.length}): ${all.slice(0, MOST_NAMED).join(', ')}${more}`
      : [];
  });
