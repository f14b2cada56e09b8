import { z } from 'zod';
import { because } from '../../platform/index.ts';
import { isStorable } from '../../platform/input.ts';

/** It comes along whenever the organization is read, and goes into the audit log. */
export const MAX_METADATA_BYTES = 8_192;
const MAX_DEPTH = 20;

function isShallow(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return depth < MAX_DEPTH && Object.values(value).every((inner) => isShallow(inner, depth + 1));
}

function isStorableJson(value: unknown): boolean {
  if (typeof value === 'string') return isStorable(value);
  if (typeof value === 'number') return Number.isFinite(value);
  return (
    typeof value !== 'object' ||
    Object.entries(value ?? {})
      .flat()
      .every(isStorableJson)
  );
}

export const metadata = z
  .custom<object>()
  .refine((value) => isShallow(value), {
    ...because('TOO_LARGE', `must be at most ${MAX_DEPTH} levels deep`),
    abort: true,
  })
  .refine((value) => Buffer.byteLength(JSON.stringify(value)) <= MAX_METADATA_BYTES, {
    ...because('TOO_LARGE', `must be at most ${MAX_METADATA_BYTES} bytes of JSON`),
    abort: true,
  })
  .refine(
    isStorableJson,
    because('INVALID_CHARACTER', 'must not contain NUL, a lone surrogate or an infinite number'),
  )
  // A literal in a query has no prototype, and so would never equal what is stored.
  .transform((value) => JSON.parse(JSON.stringify(value)) as object);
