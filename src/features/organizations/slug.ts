import { violates } from '../../platform/db/errors.ts';
import { conflict, text, randomSecret, type Db } from '../../platform/index.ts';

const MAX_LENGTH = 63;
const SUFFIX_LENGTH = 6;

export const SLUG_KEY = 'organizations_slug_key';
export const slugTaken = () => conflict('That slug is taken.', 'slug');

export const slug = text(MAX_LENGTH).regex(
  /^[a-z\d]+(-[a-z\d]+)*$/,
  'must be lower-case letters and digits, with single hyphens between them',
);

/** The name in ASCII, whatever its script, and then variants of that for as long as they clash. */
export async function slugsFor(name: string): Promise<Iterable<string>> {
  // Loaded on first use, because its tables are large.
  const { default: anyAscii } = await import('any-ascii');
  const stem =
    anyAscii(name)
      .toLowerCase()
      .replace(/['`]/g, '')
      .replace(/[^a-z\d]+/g, '-')
      .slice(0, MAX_LENGTH - SUFFIX_LENGTH - 1)
      .replace(/^-|-$/g, '') || 'organization';
  return variantsOf(stem);
}

export function* variantsOf(first: string): Generator<string> {
  yield first;
  const stem = first.slice(0, MAX_LENGTH - SUFFIX_LENGTH - 1).replace(/-$/, '');
  // Random, because counting up would tell how many other tenants share the name.
  for (;;) yield `${stem}-${randomSecret(SUFFIX_LENGTH).toLowerCase()}`;
}

/** Tries to store each candidate, until one is not taken. */
export async function withFreeSlug<Result>(
  db: Db,
  candidates: Iterable<string>,
  store: (slug: string) => Promise<Result>,
): Promise<Result> {
  for (const candidate of candidates) {
    try {
      // In a savepoint, so that a clash leaves the transaction fit for the next candidate.
      return await db.transaction(() => store(candidate));
    } catch (error) {
      if (!violates(error, SLUG_KEY)) throw error;
    }
  }
  throw slugTaken();
}
