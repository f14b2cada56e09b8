import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats the check until it stops throwing, and returns its result. */
export async function eventually<Result>(
  check: () => Result | Promise<Result>,
  { timeoutMs = 30_000 } = {},
): Promise<Result> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}
