/**
 * Keeps the pool's last connections for those who have none. A tenant has several shares, its own
 * and one for each user and network, and any two full ones would be the whole pool.
 */
export class Reserve {
  readonly #heldByShare = new Map<string, number>();
  readonly #waiting = new Set<() => void>();
  #inUse = 0;

  constructor(
    /** How many can be in use before the reserve begins. */
    private readonly unreserved: number,
    private readonly timeoutError: Error,
  ) {}

  /** Resolves to the function that gives the place back. */
  enter(shares: readonly string[], waitMs: number): (() => void) | Promise<() => void> {
    if (this.#admits(shares)) return this.#take(shares);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#waiting.delete(retry);
        reject(this.timeoutError);
      }, waitMs);
      const retry = () => {
        if (!this.#admits(shares)) return;
        clearTimeout(timer);
        this.#waiting.delete(retry);
        resolve(this.#take(shares));
      };
      this.#waiting.add(retry);
    });
  }

  #admits(shares: readonly string[]): boolean {
    return this.#inUse < this.unreserved || !shares.some((it) => this.#heldByShare.has(it));
  }

  #take(shares: readonly string[]): () => void {
    this.#count(shares, 1);
    return () => {
      this.#count(shares, -1);
      for (const retry of this.#waiting) retry();
    };
  }

  #count(shares: readonly string[], change: number): void {
    this.#inUse += change;
    for (const share of shares) {
      const held = (this.#heldByShare.get(share) ?? 0) + change;
      if (held > 0) this.#heldByShare.set(share, held);
      else this.#heldByShare.delete(share);
    }
  }
}
