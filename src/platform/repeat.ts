import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from './logger.ts';

/** Runs a chore at an interval, never two at once. Returns the function that stops it. */
export function repeat(
  { name, everyMs, logger }: { name: string; everyMs: number; logger: Logger },
  chore: () => Promise<unknown>,
): () => Promise<void> {
  const stop = new AbortController();
  const loop = (async () => {
    while (await sleep(everyMs, true, { signal: stop.signal }).catch(() => false)) {
      await chore().catch((err: unknown) => logger.warn({ err }, `${name} failed`));
    }
  })();
  return () => {
    stop.abort();
    return loop;
  };
}
