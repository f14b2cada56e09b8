import { LRUCache } from 'lru-cache';

/** V8 hashes longer strings by their length alone, so a map of them would be slow. */
const MAX_CHARACTERS = 16_000;

/** A bounded map for what has been worked out from a text, and depends on nothing else. */
export const textCache = <Value extends object | boolean>(max: number) =>
  new LRUCache<string, Value>({
    max,
    maxSize: 2_000_000,
    maxEntrySize: MAX_CHARACTERS,
    sizeCalculation: (_value, text) => text.length + 1,
  });

/** Works each result out once, for as long as its text keeps coming. */
export function remembered<Value extends object | boolean>(workOut: (text: string) => Value) {
  const known = textCache<Value>(2_000);
  return (text: string): Value => {
    let value = known.get(text);
    if (value === undefined) known.set(text, (value = workOut(text)));
    return value;
  };
}
