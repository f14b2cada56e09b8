import anyAscii from 'any-ascii';
import { text, randomSecret } from '../../platform/index.ts';

const MAX_LENGTH = 63;
const SUFFIX_LENGTH = 6;

export const slug = text(MAX_LENGTH).regex(
  /^[a-z\d]+(-[a-z\d]+)*$/,
  'must be lower-case letters and digits, with single hyphens between them',
);

/** The name in ASCII, whatever its script, and then variants of that for as long as they clash. */
export function* slugsFor(name: string): Generator<string> {
  const stem =
    anyAscii(name)
      .toLowerCase()
      .replace(/['`]/g, '')
      .replace(/[^a-z\d]+/g, '-')
      .slice(0, MAX_LENGTH - SUFFIX_LENGTH - 1)
      .replace(/^-|-$/g, '') || 'organization';
  yield stem;
  // Random, because counting up would tell how many other tenants share the name.
  for (;;) yield `${stem}-${randomSecret(SUFFIX_LENGTH).toLowerCase()}`;
}
