import { unavailable } from '../errors.ts';

type Release = () => void;

/**
 * Decides who may have a connection now. A share is a name, such as a user's or an organization's
 * id, and a connection can count against several.
 */
export class Shares {
  /** Half of the pool. */
  readonly #mostOfOne: number;
  /** The rest is for those who have no connection, or two shares of one tenant would be the whole pool. */
  readonly #unreserved: number;
  /** Or whoever keeps an organization's share full could fend off every change from outside. */
  readonly #spare: number;
  readonly #held = new Map<string, number>();
  /** In order of arrival. */
  readonly #waiting = new Set<() => void>();
  #inUse = 0;

  constructor(poolSize: number) {
    this.#mostOfOne = Math.ceil(poolSize / 2);
    this.#unreserved = poolSize - Math.ceil(poolSize / 5);
    this.#spare = this.#mostOfOne + 1 < poolSize ? 1 : 0;
  }

  /** A place for a new connection. */
  acquire(shares: readonly string[], waitMs: number): Release | Promise<Release> {
    const names = [...new Set(shares)];
    if (this.#admits(names)) return this.#take(names, 1);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#waiting.delete(retry);
        reject(unavailable('Too many of your requests are running at once. Try again.'));
      }, waitMs);
      const retry = () => {
        if (!this.#admits(names)) return;
        clearTimeout(timer);
        this.#waiting.delete(retry);
        resolve(this.#take(names, 1));
      };
      this.#waiting.add(retry);
    });
  }

  /** Further shares for a connection that is lent out already. Nothing, if one of them is full. */
  tryToAdd(shares: readonly string[]): Release | undefined {
    const hasRoom = this.#haveFewerThan(shares, this.#mostOfOne + this.#spare);
    return hasRoom ? this.#take(shares, 0) : undefined;
  }

  #admits(shares: readonly string[]): boolean {
    return this.#haveFewerThan(shares, this.#inUse < this.#unreserved ? this.#mostOfOne : 1);
  }

  #haveFewerThan(shares: readonly string[], most: number): boolean {
    return shares.every((share) => (this.#held.get(share) ?? 0) < most);
  }

  #take(shares: readonly string[], connections: number): Release {
    this.#inUse += connections;
    this.#count(shares, 1);
    let isReleased = false;
    return () => {
      if (isReleased) return;
      isReleased = true;
      this.#inUse -= connections;
      this.#count(shares, -1);
      for (const retry of this.#waiting) retry();
    };
  }

  #count(shares: readonly string[], change: number): void {
    for (const share of shares) {
      const held = (this.#held.get(share) ?? 0) + change;
      if (held > 0) this.#held.set(share, held);
      else this.#held.delete(share);
    }
  }
}
