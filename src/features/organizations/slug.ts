import { text, randomSecret } from '../../platform/index.ts';

const MAX_LENGTH = 63;
const SUFFIX_LENGTH = 6;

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

function* variantsOf(stem: string): Generator<string> {
  yield stem;
  // Random, because counting up would tell how many other tenants share the name.
  for (;;) yield `${stem}-${randomSecret(SUFFIX_LENGTH).toLowerCase()}`;
}
