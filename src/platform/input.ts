import { domainToASCII, domainToUnicode } from 'node:url';
import { z } from 'zod';
import { badInput } from './errors.ts';
import { because, parseInput } from './parse-input.ts';

export { parseInput };

// Building blocks for whatever a user can send. Each message completes "<field> …".

/** PostgreSQL cannot store NUL, and would silently replace half a surrogate pair. */
export const isStorable = (value: string) => !/[\0\p{Surrogate}]/u.test(value);

export const isUuid = (value: string) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);

export const storableString = z
  .string({ error: ({ input }) => (input == null ? 'must have a value' : 'must be text') })
  .refine(isStorable, {
    ...because('INVALID_CHARACTER', 'must not contain NUL or a lone surrogate'),
    abort: true,
  });

export const text = (maxLength: number) =>
  storableString.trim().max(maxLength, `must be at most ${maxLength} characters`);

export const line = (maxLength: number) =>
  text(maxLength)
    .refine((value) => /[^\s\p{Default_Ignorable_Code_Point}]/u.test(value), {
      ...because('REQUIRED', 'must not be blank'),
      abort: true,
    })
    .refine(
      (value) => !/[\p{Cc}\p{Zl}\p{Zp}]/u.test(value),
      because('INVALID_CHARACTER', 'must be one line, without control characters'),
    );

export const list = <Item extends z.ZodType>(item: Item, maxLength = 100) =>
  z
    .array(item, 'must be a list')
    .max(maxLength, `must have at most ${maxLength} entries`)
    .transform((items) => [...new Set(items)]);

export const name = line(100);
export const description = text(2000).nullish();

const MAX_ADDRESS_LENGTH = 254;
const ADDRESS =
  /^[\p{L}\p{M}\p{N}.!#$%&'*+/=?^_`{|}~-]+@[\p{L}\p{M}\p{N}-]+(\.[\p{L}\p{M}\p{N}-]+)+$/u;

/** Chromium posts `ute@bücher.test` as `ute@xn--bcher-kva.test`. */
function withUnicodeDomain(address: string): string {
  const [local, domain = ''] = address.split('@');
  // Punycode takes quadratic time, and the rule on length does not stop the later ones.
  if (!domain.includes('xn--') || address.length > MAX_ADDRESS_LENGTH) return address;
  const readable = `${local}@${domainToUnicode(domain)}`;
  return ADDRESS.test(readable) && withAsciiDomain(readable) === address ? readable : address;
}

export function withAsciiDomain(address: string): string {
  const [local, domain = ''] = address.split('@');
  return `${local}@${domainToASCII(domain)}`;
}

/** Addresses are stored and compared in this one form. */
export const email = text(MAX_ADDRESS_LENGTH)
  .toLowerCase()
  .normalize('NFC')
  .overwrite(withUnicodeDomain)
  .refine((value) => ADDRESS.test(value), because('INVALID_EMAIL', 'must be an email address'));

/** For a link or a picture that an app shows. Any other scheme could run a script there. */
export const webUrl = line(2000).refine(
  (url) => /^https?:\/\/[^\s/\\@?#]+([/?#]\S*)?$/i.test(url) && URL.canParse(url),
  because('INVALID_URL', 'must be an http or https URL, without a user name'),
);

/** For a field that null clears. So does a blank, which is what an emptied input sends. */
export const clearable = <Rule extends z.ZodType>(rule: Rule) =>
  z.preprocess(
    (value) => (typeof value === 'string' && !value.trim() ? null : value),
    rule.nullable(),
  );

const searchRules = z.object({ search: text(254).nullish() });

/** A LIKE pattern for text that contains the term, in which `%` and `_` mean themselves. */
export function containing(search: string | null | undefined): string | undefined {
  const term = parseInput(searchRules, { search }).search;
  return term ? `%${term.replace(/[\\%_]/g, '\\$&')}%` : undefined;
}

const MAX_OVERLAP_SECONDS = 7 * 24 * 60 * 60;

/** How long a secret stays in use after it was rotated. */
export function parseOverlap(given: number | null | undefined): number {
  const seconds = given ?? 0;
  if (seconds >= 0 && seconds <= MAX_OVERLAP_SECONDS) return seconds;
  throw badInput('overlapSeconds', `must be 0 to ${MAX_OVERLAP_SECONDS}`, 'OUT_OF_RANGE');
}
