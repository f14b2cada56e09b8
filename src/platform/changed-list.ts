import { badInput } from './errors.ts';
import { isUuid } from './input.ts';

/** An input's three fields for one list, such as `roleIds`, `addRoleIds` and `removeRoleIds`. */
export type ListChange<Name extends string, Item = string> = Partial<
  Record<Name | `${'add' | 'remove'}${Capitalize<Name>}`, readonly Item[] | null>
>;

/** PostgreSQL takes a UUID in either case. */
const plainKey = (item: unknown) =>
  typeof item === 'string' && isUuid(item) ? item.toLowerCase() : JSON.stringify(item);

/**
 * The list that the input asks for, whole or as differences, or undefined if it asks for no change.
 * Read `stored` under the lock of the write, and check the result as you would a whole list.
 */
export function changedList<Name extends string, Item>(
  name: Name,
  stored: readonly Item[],
  input: NoInfer<ListChange<Name, Item>>,
  keyOf: (item: Item) => string = plainKey,
): Item[] | null | undefined {
  const suffix = name.charAt(0).toUpperCase() + name.slice(1);
  const [add, remove] = [`add${suffix}`, `remove${suffix}`];
  const lists: Partial<Record<string, readonly Item[] | null>> = input;
  const { [name]: whole, [add]: added, [remove]: removed } = lists;
  if (!added && !removed) return whole && [...whole];
  if (whole) throw badInput(name, `cannot be given together with ${add} or ${remove}`);

  const removedKeys = new Set(removed?.map(keyOf));
  if (added?.some((item) => removedKeys.has(keyOf(item))))
    throw badInput(add, `must not have an entry that ${remove} has too`);
  const result = new Map([...stored, ...(added ?? [])].map((item) => [keyOf(item), item]));
  return [...result].filter(([key]) => !removedKeys.has(key)).map(([, item]) => item);
}
