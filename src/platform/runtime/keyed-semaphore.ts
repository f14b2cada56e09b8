import { Semaphore, withTimeout, type SemaphoreInterface } from 'async-mutex';

/** Lets a fixed number of holders in for each key, in order of arrival. */
export class KeyedSemaphore {
  readonly #entries = new Map<string, { semaphore: SemaphoreInterface; users: number }>();

  constructor(
    private readonly holders: number,
    private readonly timeoutMs: number,
    private readonly timeoutError: Error,
    /** Anyone beyond these gets the same error at once. */
    private readonly maxWaiting = Infinity,
  ) {}

  /** Takes a place for each key, in order. Resolves to the function that gives them back. */
  async acquire(...keys: string[]): Promise<() => void> {
    const releases: (() => void)[] = [];
    const releaseAll = () => {
      for (const release of releases) release();
    };
    try {
      for (const key of new Set(keys)) releases.push(await this.#acquireOne(key));
      return releaseAll;
    } catch (error) {
      releaseAll();
      throw error;
    }
  }

  async run<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const release = await this.acquire(key);
    try {
      return await work();
    } finally {
      release();
    }
  }

  async #acquireOne(key: string): Promise<() => void> {
    const entry = this.#entries.get(key) ?? {
      semaphore: withTimeout(new Semaphore(this.holders), this.timeoutMs, this.timeoutError),
      users: 0,
    };
    if (entry.users >= this.holders + this.maxWaiting) throw this.timeoutError;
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
