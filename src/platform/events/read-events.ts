import { Any } from 'typeorm';
import type { Db } from '../db/db.ts';
import { isOpenRowSql } from '../db/share-levels.ts';

export const EVENTS_PER_READ = 100;

export interface StoredEvent {
  id: string;
  organizationId: string;
  sequence: string;
  action: string;
  targetId: string | null;
  changes: { userId?: unknown };
  /** Its target is not restricted, and in nothing that is. */
  isOpen?: boolean;
}

export interface Position {
  organizationId: string;
  sequence: string;
}

/** The next events after each position. Subscribers at the same position share one read. */
export async function readEventsAfter(
  acrossTenants: Db,
  positions: readonly Position[],
): Promise<StoredEvent[][]> {
  const keyOf = ({ organizationId, sequence }: Position) => `${organizationId} ${sequence}`;
  const distinct = new Map(positions.map((position) => [keyOf(position), position]));
  const found = await acrossTenants.rows<{ key: string; id: string; isOpen: boolean }>(
    `SELECT key, event.id, ${isOpenRowSql('after."organizationId"', 'target_id')} AS "isOpen"
       FROM json_to_recordset($1) AS after (key text, "organizationId" uuid, sequence bigint),
       LATERAL (
         SELECT id, sequence, target_id FROM audit_events
         WHERE organization_id = after."organizationId" AND sequence > after.sequence
         ORDER BY sequence LIMIT ${EVENTS_PER_READ}
       ) event
       ORDER BY event.sequence`,
    [JSON.stringify([...distinct].map(([key, position]) => ({ key, ...position })))],
  );
  const eventsById = await loadEvents(
    acrossTenants,
    found.map(({ id }) => id),
  );
  const events = new Map([...distinct.keys()].map((key) => [key, [] as StoredEvent[]]));
  for (const { key, id, isOpen } of found) {
    const event = eventsById.get(id);
    if (event) events.get(key)?.push(Object.assign(event, { isOpen }));
  }
  return positions.map((position) => events.get(keyOf(position)) ?? []);
}

/** As the entity of that table, so that a subscriber gets the same object as the audit log does. */
async function loadEvents(acrossTenants: Db, ids: string[]): Promise<Map<string, StoredEvent>> {
  if (ids.length === 0) return new Map();
  const events = await acrossTenants.findBy<StoredEvent>('audit_events', { id: Any(ids) });
  return new Map(events.map((event) => [event.id, event]));
}
