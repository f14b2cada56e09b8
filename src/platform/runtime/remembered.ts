/** V8 hashes longer strings by their length alone, so a map of them would be slow. */
const MAX_TEXT = 16_000;
const MAX_CHARACTERS = 2_000_000;

/**
 * For what has been worked out from a text. Once it is full it starts afresh, because keeping an
 * order of use would slow down every lookup.
 */
export function textCache<Value extends object | boolean>(maxEntries: number) {
  const known = new Map<string, Value>();
  let characters = 0;
  return {
    get: (text: string) => known.get(text),
    set(text: string, value: Value): void {
      if (text.length > MAX_TEXT) return;
      if (known.size >= maxEntries || characters >= MAX_CHARACTERS) {
        known.clear();
        characters = 0;
      }
      characters += text.length;
      known.set(text, value);
    },
  };
}

/** Works each result out once. It must depend on nothing but the text. */
export function remembered<Value extends object | boolean>(workOut: (text: string) => Value) {
  const known = textCache<Value>(2_000);
  return (text: string): Value => {
    let value = known.get(text);
    if (value === undefined) known.set(text, (value = workOut(text)));
    return value;
  };
}
