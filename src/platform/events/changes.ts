import { isDeepStrictEqual } from 'node:util';

/** The fields of an update that differ from what is stored, or nothing if none does. */
export function changedFields<Stored extends object>(
  stored: Stored,
  update: NoInfer<Partial<Stored>>,
): Partial<Stored> | undefined {
  const changed = Object.entries(update).filter(
    ([field, value]) =>
      value !== undefined && !isDeepStrictEqual(value, stored[field as keyof Stored]),
  );
  return changed.length > 0 ? (Object.fromEntries(changed) as Partial<Stored>) : undefined;
}
