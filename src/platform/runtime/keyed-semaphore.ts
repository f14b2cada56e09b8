import { Semaphore, withTimeout, type SemaphoreInterface } from 'async-mutex';

/** Lets a fixed number of holders in for each key, in order of arrival. */
export class KeyedSemaphore {
  readonly #entries = new Map<string, { semaphore: SemaphoreInterface; users: number }>();

  constructor(
    private readonly holders: number,
    private readonly timeoutMs: number,
    private readonly timeoutError: Error,
  ) {}

  /** Resolves to the function that gives the place back. */
  async acquire(key: string): Promise<() => void> {
    const entry = this.#entries.get(key) ?? {
      semaphore: withTimeout(new Semaphore(this.holders), this.timeoutMs, this.timeoutError),
      users: 0,
    };
    this.#entries.set(key, entry);
    entry.users += 1;
    const leave = () => {
      entry.users -= 1;
      if (entry.users === 0) this.#entries.delete(key);
    };
    try {
      const [, release] = await entry.semaphore.acquire();
      return () => {
        release();
        leave();
      };
    } catch (error) {
      leave();
      throw error;
    }
  }
}
