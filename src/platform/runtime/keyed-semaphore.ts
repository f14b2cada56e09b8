import { Semaphore, withTimeout } from 'async-mutex';

/** Lets a fixed number of holders in for each key, in order of arrival. */
export class KeyedSemaphore {
  readonly #entries = new Map<string, { semaphore: Semaphore; users: number }>();

  constructor(
    private readonly holders: number,
    private readonly timeoutMs: number,
    private readonly timeoutError: Error,
    /** Anyone beyond these gets the same error at once. */
    private readonly maxWaiting = Infinity,
  ) {}

  /** Takes a place for each key, in order. Resolves to the function that gives them back. */
  acquire(...keys: string[]): Promise<() => void> {
    return this.acquireWithin(this.timeoutMs, keys);
  }

  async acquireWithin(timeoutMs: number, keys: readonly string[]): Promise<() => void> {
    const releases: (() => void)[] = [];
    const releaseAll = () => {
      for (const release of releases) release();
    };
    try {
      for (const key of new Set(keys)) releases.push(await this.#acquireOne(key, timeoutMs));
      return releaseAll;
    } catch (error) {
      releaseAll();
      throw error;
    }
  }

  /** Takes a place for each key at once, or none if that would mean waiting. */
  tryAcquire(keys: readonly string[]): (() => void) | undefined {
    if (keys.some((key) => this.#entries.get(key)?.semaphore.isLocked())) return undefined;
    const places = [...new Set(keys)].map((key) => this.#acquireOne(key, this.timeoutMs));
    return () => {
      for (const place of places) void place.then((release) => release());
    };
  }

  async run<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const release = await this.acquire(key);
    try {
      return await work();
    } finally {
      release();
    }
  }

  async #acquireOne(key: string, timeoutMs: number): Promise<() => void> {
    const entry = this.#entries.get(key) ?? { semaphore: new Semaphore(this.holders), users: 0 };
    if (entry.users >= this.holders + this.maxWaiting) throw this.timeoutError;
    this.#entries.set(key, entry);
    entry.users += 1;
    const leave = () => {
      entry.users -= 1;
      if (entry.users === 0) this.#entries.delete(key);
    };
    try {
      const [, release] = await withTimeout(
        entry.semaphore,
        timeoutMs,
        this.timeoutError,
      ).acquire();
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
