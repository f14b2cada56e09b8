import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from './logger.ts';

interface Schedule {
  name: string;
  everyMs: number;
  firstAfterMs?: number;
  logger: Logger;
}

/** Runs a chore at an interval, never two at once. Returns the function that stops it. */
export function repeat(
  { name, everyMs, firstAfterMs = everyMs, logger }: Schedule,
  chore: () => Promise<unknown>,
): () => Promise<void> {
  const stop = new AbortController();
  const wait = (ms: number) => sleep(ms, true, { signal: stop.signal }).catch(() => false);
  const loop = (async () => {
    for (let ms = firstAfterMs; await wait(ms); ms = everyMs) {
      await chore().catch((err: unknown) => logger.warn({ err }, `${name} failed`));
    }
  })();
  return () => {
    stop.abort();
    return loop;
  };
}
