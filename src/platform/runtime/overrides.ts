import { SetupError } from '../errors.ts';

/** Any of an object's values, at any depth. */
export type Overrides<Base> = Base extends (...args: never[]) => unknown
  ? Base
  : Base extends object
    ? { [Key in keyof Base]?: Overrides<Base[Key]> }
    : Base;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  value?.constructor === Object;

/** A copy with the overrides in place. They are checked here because the build does not check types. */
export function overridden<Base>(
  base: Base,
  overrides: NoInfer<Overrides<Base>> | undefined,
  path: string,
): Base {
  if (overrides === undefined) return base;
  if (typeof overrides !== typeof base || isRecord(overrides) !== isRecord(base)) {
    throw new SetupError(`${path} must be of type ${typeof base}.`);
  }
  if (!isRecord(base) || !isRecord(overrides)) return overrides as Base;
  const changed = Object.entries(overrides).map(([key, value]) => {
    if (Object.hasOwn(base, key)) return [key, overridden(base[key], value, `${path}.${key}`)];
    throw new SetupError(`${path} has no "${key}". It has ${Object.keys(base).join(', ')}.`);
  });
  return { ...base, ...Object.fromEntries(changed) } as Base;
}
