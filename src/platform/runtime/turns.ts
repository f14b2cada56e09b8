import { nextTick } from 'node:process';

// All tenants share one thread. So work that a caller can pile up asks for a turn first. Once a
// round of the event loop has had its share, such work waits, and the waiting callers alternate.

const ROUND_MS = 5;
/** Work that is started side by side has not shown on the clock yet, so its size counts too. */
const ROUND_VALUES = 1_000;

/** The waiting work of each caller, and those callers whose turn may come. */
const queues = new Map<string, (() => void)[]>();
const ready = new Set<string>();
let round: { endsAt: number; values: number } | undefined;

/** Returns nothing if the work may go on at once. `values` is roughly how many fields it is worth. */
export function takeTurn(caller: string, values: number): Promise<void> | undefined {
  round ??= beginRound();
  round.values += values;
  const queue = queues.get(caller);
  if (queue) return new Promise((resolve) => queue.push(resolve));
  if (round.values <= ROUND_VALUES && performance.now() < round.endsAt) return undefined;
  ready.add(caller);
  return new Promise((resolve) => queues.set(caller, [resolve]));
}

function beginRound() {
  setImmediate(() => void serveWaiting());
  return { endsAt: performance.now() + ROUND_MS, values: 0 };
}

async function serveWaiting(): Promise<void> {
  round = ready.size > 0 ? beginRound() : undefined;
  // A caller that is put back is visited again, after all the others.
  for (const caller of ready) {
    const startedAt = performance.now();
    if (!round || startedAt >= round.endsAt) return;
    ready.delete(caller);
    queues.get(caller)?.shift()?.();
    // A tick comes after all promise callbacks, so by then the work has shown on the clock.
    await Promise.resolve();
    await new Promise((resolve) => nextTick(resolve));
    // A request takes many rounds. After a long turn, the others get twice as long to themselves.
    const tookMs = performance.now() - startedAt;
    if (tookMs > ROUND_MS) setTimeout(putBack, 2 * tookMs, caller);
    else putBack(caller);
  }
}

function putBack(caller: string): void {
  if (queues.get(caller)?.length) ready.add(caller);
  else queues.delete(caller);
  round ??= beginRound();
}
