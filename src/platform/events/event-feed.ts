import { readStandings, type Standing, type Subject } from '../auth/standing.ts';
import type { Database } from '../db/database.ts';
import { Listener } from '../db/listener.ts';
import { sharedBatch } from '../db/shared-batch.ts';
import type { Logger } from '../logger.ts';
import { repeat } from '../repeat.ts';
import { EVENTS_CHANNEL } from './events.ts';

export const EVENTS_PER_READ = 100;

/** Covers lost notifications, and what ends access without an event, such as a sign-out. */
const WAKE_EVERYONE_MS = 2_000;

export interface StoredEvent {
  id: string;
  organizationId: string;
  sequence: string;
  action: string;
}

export interface Position {
  organizationId: string;
  sequence: string;
}

/**
 * What all subscribers of one instance share. A notification only wakes them: each reads what it
 * has not seen from the audit log, so nothing is buffered here and nothing can be lost.
 */
export class EventFeed {
  readonly eventsAfter: (position: Position) => Promise<StoredEvent[]>;
  readonly standingOf: (subject: Subject) => Promise<Standing>;
  readonly #listener: Listener;
  readonly #sleepers = new Map<string, { woken: Promise<void>; wake: () => void }>();
  #stop: (() => Promise<unknown>) | undefined;

  constructor(
    private readonly database: Database,
    private readonly logger: Logger,
  ) {
    this.eventsAfter = sharedBatch((positions) => this.#read(positions));
    this.standingOf = sharedBatch((subjects) => readStandings(database.acrossTenants, subjects));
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

  async #read(positions: readonly Position[]): Promise<StoredEvent[][]> {
    const keyOf = ({ organizationId, sequence }: Position) => `${organizationId} ${sequence}`;
    const distinct = new Map(positions.map((position) => [keyOf(position), position]));
    const rows = await this.database.acrossTenants.rows<StoredEvent & { key: string }>(
      `SELECT key, event.*
       FROM json_to_recordset($1) AS after (key text, "organizationId" uuid, sequence bigint),
       LATERAL (
         SELECT id, organization_id AS "organizationId", sequence, action, actor_type AS "actorType",
           actor_id AS "actorId", support_access_id AS "supportAccessId", target_id AS "targetId",
           changes, created_at AS "createdAt"
         FROM audit_events
         WHERE organization_id = after."organizationId" AND sequence > after.sequence
         ORDER BY sequence LIMIT ${EVENTS_PER_READ}
       ) event
       ORDER BY event.sequence`,
      [JSON.stringify([...distinct].map(([key, position]) => ({ key, ...position })))],
    );
    const events = new Map([...distinct.keys()].map((key) => [key, [] as StoredEvent[]]));
    for (const row of rows) events.get(row.key)?.push(row);
    return positions.map((position) => events.get(keyOf(position)) ?? []);
  }
}
