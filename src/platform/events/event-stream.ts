import { noLongerInOrganization } from '../auth/guards.ts';
import { asAppError } from '../db/errors.ts';
import { readLevels } from '../db/share-levels.ts';
import { unauthenticated } from '../errors.ts';
import type { RequestContext } from '../graphql/request-context.ts';
import {
  EVENTS_PER_READ,
  readEventsAfter,
  type Position,
  type StoredEvent,
} from './read-events.ts';
import { mayRead } from './visibility.ts';

/** If sending has taken longer than this, what was read is dropped and access is checked again. */
const CHECK_LASTS_MS = 250;

/** An organization's events from a position on, as far as the subscriber may read them. */
export class EventStream implements AsyncIterableIterator<StoredEvent> {
  #position: Position;
  #unsent: StoredEvent[] = [];
  /** Those of `#unsent` whose target the subscriber may not see. */
  #hidden = new Set<StoredEvent>();
  #checkedAt = 0;
  /** What to wait for once `#unsent` is empty. Nothing, if there is more to read already. */
  #woken: Promise<void> | undefined;
  #isClosed = false;

  constructor(
    private readonly ctx: RequestContext,
    after: Position,
    /** Lets an event through that the subscriber may otherwise not read. */
    private readonly isAboutCaller?: (event: StoredEvent) => boolean,
  ) {
    this.#position = after;
  }

  async next(): Promise<IteratorResult<StoredEvent>> {
    for (;;) {
      if (this.#unsent.length === 0) await this.#woken;
      if (this.#isClosed) return this.return();
      const isStale = Date.now() - this.#checkedAt > CHECK_LASTS_MS;
      if (this.#unsent.length === 0 || isStale) await this.#read();

      const event = this.#unsent.shift();
      if (!event) continue;
      this.#position = { organizationId: event.organizationId, sequence: event.sequence };
      const isVisible = mayRead(this.ctx, event.action) || this.isAboutCaller?.(event);
      if (isVisible && !this.#hidden.has(event)) return { done: false, value: event };
    }
  }

  return(): Promise<IteratorResult<StoredEvent>> {
    this.#isClosed = true;
    return Promise.resolve({ done: true, value: undefined });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  /** Throws when the subscriber's access has ended, which ends the subscription with that reason. */
  async #read(): Promise<void> {
    const { database, feed, liveCheck } = this.ctx.platform;
    const { caller } = this.ctx;
    this.#woken = feed.nextWake(this.#position.organizationId);
    this.#unsent = [];
    try {
      // Events first: whatever happened after a removal is then judged with that removal known.
      const events = await database.lookUp(readEventsAfter, this.#position);
      this.ctx.applyLiveAccess(await database.lookUp(liveCheck.readAll, caller));
      this.#hidden = await this.#hiddenAmong(events);
      this.#unsent = [...events];
      this.#checkedAt = Date.now();
    } catch (error) {
      // An outage loses nothing: the next wake reads from the same position.
      if (asAppError(error)?.code !== 'SERVICE_UNAVAILABLE') throw error;
    }
    if (+caller.expiresAt <= Date.now()) throw unauthenticated('The token has expired.');
    const { access } = this.ctx;
    if (access.organizationId === undefined) throw noLongerInOrganization(access);
    if (this.#unsent.length === EVENTS_PER_READ) this.#woken = undefined;
  }

  /** All subscribers share one read past row-level security, so each asks for its own levels. */
  async #hiddenAmong(events: StoredEvent[]): Promise<Set<StoredEvent>> {
    const { access, platform } = this.ctx;
    const { rows } = access;
    const doubtful = events.filter(
      ({ isOpen }) => rows.sees === 'shared' || (rows.sees === 'open' && !isOpen),
    );
    const levels = await Promise.all(
      doubtful.map(({ organizationId, targetId }) =>
        platform.database.lookUp(readLevels, { ...rows, organizationId, id: targetId }),
      ),
    );
    return new Set(doubtful.filter((_event, index) => !levels[index]));
  }
}
