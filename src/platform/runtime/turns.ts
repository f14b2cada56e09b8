import { nextTick } from 'node:process';

// All tenants share one thread. So work that a caller can pile up asks for a turn first. Once a
// round of the event loop has had its share, such work waits, and the waiting callers alternate.

const ROUND_MS = 10;
/** Work that is started side by side has not shown on the clock yet, so its size counts too. */
const ROUND_VALUES = 1_000;

const waiting = new Map<string, (() => void)[]>();
let round: { endsAt: number; values: number } | undefined;

/** Returns nothing if the work may go on at once. `values` is roughly how many fields it is worth. */
export function takeTurn(caller: string, values: number): Promise<void> | undefined {
  round ??= beginRound();
  round.values += values;
  const queue = waiting.get(caller);
  if (!queue && round.values <= ROUND_VALUES && performance.now() < round.endsAt) return undefined;
  return new Promise((resolve) => (queue ? queue.push(resolve) : waiting.set(caller, [resolve])));
}

function beginRound() {
  setImmediate(() => void serveWaiting());
  return { endsAt: performance.now() + ROUND_MS, values: 0 };
}

async function serveWaiting(): Promise<void> {
  round = waiting.size > 0 ? beginRound() : undefined;
  // A caller that is put back is visited again, after all the others.
  for (const [caller, queue] of waiting) {
    if (!round || performance.now() >= round.endsAt) return;
    waiting.delete(caller);
    queue.shift()?.();
    if (queue.length > 0) waiting.set(caller, queue);
    // A tick comes after all promise callbacks, so by then the work has shown on the clock.
    await Promise.resolve();
    await new Promise((resolve) => nextTick(resolve));
  }
}
