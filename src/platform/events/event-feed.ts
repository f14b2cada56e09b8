import type { Database } from '../db/database.ts';
import { Listener } from '../db/listener.ts';
import type { Logger } from '../runtime/logger.ts';
import { repeat } from '../runtime/repeat.ts';
import { EVENTS_CHANNEL } from './store-events.ts';

/** Covers lost notifications, and what ends access without an event, such as a sign-out. */
const WAKE_EVERYONE_MS = 2_000;

/**
 * Wakes the subscribers of one instance, and does no more: each reads what it has not seen from
 * the audit log, so nothing is buffered here and nothing can be lost.
 */
export class EventFeed {
  readonly #listener: Listener;
  readonly #sleepers = new Map<string, { woken: Promise<void>; wake: () => void }>();
  #stop: (() => Promise<unknown>) | undefined;

  constructor(
    database: Database,
    private readonly logger: Logger,
  ) {
    const wake = (organizationId: string) => this.#wake(organizationId);
    this.#listener = new Listener(database.directUrl, EVENTS_CHANNEL, wake, logger);
  }

  /** Resolves when the organization may have news. Ask before reading, so that none slips between. */
  nextWake(organizationId: string): Promise<void> {
    this.#stop ??= this.#start();
    const sleeping = this.#sleepers.get(organizationId);
    if (sleeping) return sleeping.woken;
    let wake: () => void;
    const woken = new Promise<void>((resolve) => (wake = resolve));
    this.#sleepers.set(organizationId, { woken, wake: () => wake() });
    return woken;
  }

  async close(): Promise<void> {
    await this.#stop?.();
    await this.#listener.close();
  }

  #start(): () => Promise<unknown> {
    const clock = setInterval(() => this.#wakeEveryone(), WAKE_EVERYONE_MS);
    const connecting = this.#listener.ensure().then(() => this.#wakeEveryone());
    const chore = { name: 'listening', everyMs: WAKE_EVERYONE_MS, logger: this.logger };
    const stopListening = repeat(chore, () => connecting.then(() => this.#listener.ensure()));
    return () => {
      clearInterval(clock);
      return Promise.all([connecting, stopListening()]);
    };
  }

  #wake(organizationId: string): void {
    this.#sleepers.get(organizationId)?.wake();
    this.#sleepers.delete(organizationId);
  }

  #wakeEveryone(): void {
    for (const organizationId of this.#sleepers.keys()) this.#wake(organizationId);
  }
}
